"""Writes one tone into a folder, in the forms in which other programs leave recordings."""

import gzip
import io
import json
import os
import pickle
import struct
import sys
import tarfile
from pathlib import Path

import numpy as np
from scipy.io import savemat

os.chdir(sys.argv[1])
tone = 0.25 * np.exp(2j * np.pi * 0.01 * np.arange(600))
two = np.c_[tone, -tone]
pairs = np.c_[tone.real, tone.imag]
shorts = np.round(pairs * 32768).astype("<i2").tobytes()
floats = tone.astype("<c8").tobytes()


def write(name, *parts):
    Path(name).write_bytes(b"".join(part.encode() if isinstance(part, str) else part for part in parts))


def chunk(name, content, length=None):
    return name.encode() + struct.pack("<I", len(content) if length is None else length) + content


def wav(name, *chunks):
    write(name, "RIFF\0\0\0\0WAVE", chunk("fmt ", struct.pack("<HHIIHH", 1, 2, 10**6, 4 * 10**6, 4, 16)), *chunks)


packets = [chunk("kiwi", bytes(10)) + chunk("data", shorts[at : at + 400]) for at in range(0, len(shorts), 400)]
wav("kiwi.wav", *packets)
wav("kiwi-killed.wav", *packets, chunk("kiwi", bytes(3), 10))
wav("unclosed.wav", chunk("data", shorts, 0))
wav("stale.wav", chunk("data", shorts, 800))
wav("piped.wav", chunk("data", shorts, 0x7FFFF000))
wav("wav.cf32", chunk("data", shorts), chunk("LIST", b"INFO"))
wav("tagged.wav", chunk("data", shorts), b"TAG" + bytes(125))
write("joined.wav", Path("wav.cf32").read_bytes() * 2)

write("tone.wv", "{TYPE: SMU-WV,0}{CLOCK:1e6}{EMPTYTAG-4:#} {}{COMMENT:a}{WAVEFORM-2401:#", shorts, "}")
write("killed.wv", "{TYPE:SMU-WV}{CLOCK:1000000}{WAVEFORM-9601:#", shorts)
write("secret.wv", "{TYPE:SMU-WV}{CLOCK:1000000}{WWAVEFORM-2401:#", shorts, "}")


def iq_tar(name, data, form="complex", datatype="float32", volts=1, channels=1):
    xml = (
        f"<?xml version='1.0'?><RS_IQ_TAR_FileFormat><Samples>600</Samples><Clock unit='Hz'>1e+006</Clock>"
        f"<Format>{form}</Format><DataType>{datatype}</DataType><ScalingFactor unit='V'>{volts}</ScalingFactor>"
        f"<NumberOfChannels>{channels}</NumberOfChannels><DataFilename>x.bin</DataFilename>"
        "<UserData><Clock>5</Clock></UserData></RS_IQ_TAR_FileFormat>"
    )
    archive = bytearray()
    for member, content in (("x.xml", xml.encode()), ("x.bin", data)):
        info = tarfile.TarInfo(member)
        info.size = len(content)
        # Instruments write the oldest form of header, which ends before the mark "ustar".
        header = bytearray(info.tobuf(tarfile.USTAR_FORMAT)[:257].ljust(512, b"\0"))
        header[148:156] = b" " * 8
        header[148:156] = b"%06o\0 " % sum(header)
        archive += header + content + bytes(-len(content) % 512)
    write(name, archive, bytes(1024))


iq_tar("float.iq.tar", floats)
iq_tar("short.iq.tar", shorts, datatype="int16", volts=2**-15)
iq_tar("polar.iq.tar", np.c_[abs(tone) / 2, np.angle(tone)].tobytes(), "polar", "float64", 2)
iq_tar("two.iq.tar", two.astype("<c8").tobytes(), channels=2)


def segment(data, length, rate=1e6):
    members = {
        "strt": struct.pack(">BQ", 11, 150),
        "bytes": struct.pack(">BQ", 11, length),
        "cplx": b"\0",
        "type": struct.pack(">Bi", 3, 5),
        "size": struct.pack(">Bi", 3, 8),
        "rx_time": struct.pack(">BIBQBd", 12, 2, 11, 0, 4, 0),
        "rx_rate": struct.pack(">Bd", 4, rate),
        "version": struct.pack(">Bi", 3, 0),
    }
    return b"".join(b"\t\7\2\0" + bytes([len(k)]) + k.encode() + v for k, v in members.items()) + b"\6\6" + data


write("meta.cfile", segment(floats[:1600], 1600), segment(floats[1600:], 3200))
write("meta-killed.cfile", segment(floats[:1600], 1600), segment(floats[1600:], 0))
write("meta-rates.cfile", segment(floats[:1600], 1600), segment(floats[1600:], 3200, 2e6))
write("meta.cfile.hdr", segment(b"", 1600), segment(b"", 3200))

savemat("row.mat", {"x": tone, "fs": 1e6, "note": "text"})
savemat("column.mat", {"x": tone[:, None].astype("c8"), "Fs": 10**6}, do_compression=True)
savemat("two.mat", {"x": two})
savemat("two-rows.mat", {"x": two.T})
savemat("keysight.mat", {"Y": tone, "XDelta": 1e-6})
savemat("instrument.mat", {"Ch1_Data": pairs, "Ch1_Clock_Hz": 1e6, "Format": "complex"})
savemat("polar.mat", {"Ch1_Data": pairs, "Format": "polar"})
savemat("apart.mat", {"Q": tone.imag, "I": tone.real})
savemat("several.mat", {"sent": tone, "heard": -tone})
savemat("timed.mat", {"t": np.arange(600.0), "x": tone})
savemat("struct.mat", {"s": {"x": tone}})
savemat("nested.mat", {"x": tone, "settings": {"gain": 3}})
savemat("four.mat", {"x": tone}, format="4")
np.savez("two.npz", iq=two, sample_rate=1e6)
np.savez_compressed("packed.npz", tone)

array = io.BytesIO()
np.save(array, tone.astype("c8"))
write("npy.bin", array.getvalue())
write("killed.npy", array.getvalue().replace(b"(600,)", b"(900,)"))
write("unclosed.npy", array.getvalue().replace(b"(600,)", b"(  0,)"))
write("appended.npy", array.getvalue() * 2)
write("tone.c64", floats)
write("killed.cf32", floats, b"abc")
write("packed.cf32", gzip.compress(floats, mtime=0))
write("pickle.dat", pickle.dumps(tone))
write("hdf.cf32", b"\x89HDF\r\n\x1a\n", floats)
write("unknown.cf32", "Recorded with some program, v1\n\n", floats)
write("old.csv", floats)

np.savetxt("plain.csv", pairs, "%+.5f", ",")
np.savetxt("spaces.txt", pairs, header="real imag")
np.savetxt("numpy.txt", tone)
np.savetxt("swapped.csv", np.c_[np.arange(600), tone.imag, tone.real], "%g", ",", header="Time (s),Q (V),I (V)")
np.savetxt("two.csv", np.c_[two.real, two.imag], "%g", "\t", header="rx0_re\trx1_re\trx0_im\trx1_im", comments="")
np.savetxt("extra.csv", np.c_[pairs, abs(tone)], "%g", ",", header="InPhase,Quadrature,RSSI", comments="")
np.savetxt("polar.csv", pairs, "%g", ",", header="magnitude,phase", comments="")
np.savetxt("wide.csv", np.c_[pairs, -pairs], "%g", ",")
write(
    "matlab.csv",
    *(f"{z.real:.6g},{-z.real:.6g}\n" if not z.imag else f"{z:.6g},{-z:.6g}\n".replace("j", "i") for z in tone),
)
german = "".join(f"{i:.7E};{q:.7E}\r\n".replace(".", ",") for i, q in pairs)
write(
    "instrument.csv",
    "Format;complex\r\nCh1_Clock[Hz];1,0E+006\r\nDataImportExport_EndHeaderSection;\r\nA_I;A_Q\r\n",
    german,
)
write("excel.csv", ("Real;Imaginary\r\n" + german).encode("utf-16"))
text = Path("plain.csv").read_text()
write("killed.csv", text, "+0.2")
write("cut.csv", text, "+0.25,-")
write("zeros.csv", text, bytes(500))
write("empty.csv", text.replace("\n", "\n,\n", 3))
write("pandas.csv", "0,1\n", text)
write("rate.csv", "sample_rate,1e6\n", text)
write("grouped.csv", "Sample Rate: 250,000 Hz\nI,Q\n", text)
write("comment.csv", "# magnitude,phase\n", text)
write("real-first.csv", "0.25\n", *(f"{z:.6g}\n" for z in tone[1:]))
write("upper.csv", *(f"{z:.6G}\n".upper() for z in tone))
write("nan-first.csv", "(nan+nanj)\n", *(f"{z:.6g}\n" for z in tone))
write("labelled.csv", "name,iq\n", *(f"s{n},{z:.6g}\n" for n, z in enumerate(tone)))
write("comma.csv", *(f"{z.real:.6f}\n".replace(".", ",") for z in tone))
np.savetxt("units.txt", np.c_[pairs, np.arange(600)], header="I (V) Q (V) Time (s)")
np.savetxt("words.txt", np.c_[np.arange(600), pairs, abs(tone)], header="Sample No I Q Mag", comments="")
np.savetxt("counted.csv", np.c_[np.arange(600), pairs], "%g", ",", header="i,re,im", comments="")
np.savetxt("order.csv", np.c_[two.real, two.imag[:, ::-1]], "%g", ",", header="I0,I1,Q1,Q0", comments="")
np.savetxt("row.csv", tone[None, :200], delimiter=",")
np.savetxt("rows.csv", pairs[:40].T, delimiter=",")
write("gap.csv", text, "0.25,\n", text)
write("word.csv", text, "0.25,n/a\n")


def sigmf(name, members=None, data=floats, captures=({"core:sample_start": 0},), wrap=lambda root: root, **more):
    stated = {"core:datatype": "cf32_le", "core:sample_rate": 1e6} | (members or {})
    write(name + ".sigmf-meta", json.dumps(wrap({"global": stated, "captures": captures, **more})))
    write(name + ".sigmf-data", data)


sigmf("doubles", data=tone.astype("c8").astype("c16").tobytes())
sigmf("old", {"core:extensions": {"lab": "v1.0.0"}}, annotations=[{"core:sample_start": 0, "lab:x": 1}])
sigmf("needy", {"core:extensions": [{"name": "lab", "version": "1.0.0", "optional": False}]})
sigmf(
    "quoted",
    {"core:sample_rate": "1000000", "core:num_channels": "1", "core:sha512": "", "core:description": 7},
    captures={"core:sample_start": "0", "core:frequency": "2.4e9", "core:datetime": "last Tuesday"},
    annotations=[{"core:sample_start": "5", "core:sample_count": "10"}],
)
sigmf("wrapped", {"core:datatype": "complex64"}, wrap=lambda root: {"_metadata": root, "data_file": "x"})
rates = [{"core:sample_start": 0, "core:sample_rate": 1e6}, {"core:sample_start": 9, "core:sample_rate": 2e6}]
sigmf("rates", {"core:sample_rate": None}, captures=rates)
sigmf("wrong", {"core:datatype": "floats", "core:sample_rate": "fast", "core:num_channels": 3})
sigmf("half", {"core:datatype": "cf16_le"})
write("broken.sigmf-meta", "{")
write("broken.sigmf-data", floats)
