sample-rate: 1.92M
backend: scalar
warm-up: 0
model: ped-a
speed: 120
seed: 7
drop_index: 2
snr: 20
base-station:
  in: [a.cf32, b.cf32]
  out: [base-0.cf32, base-1.cf32]
  noise-level: -25
mobiles:
  - {in: c.cf32, out: plain.cf32}
  - {in: d.cf32, out: replayed.cf32, drop: mobile.drop.json, gain: -6, frequency-offset: 2k}
  - {in: e.cf32, out: [duplex-0.cf32, duplex-1.cf32], model: tdl-a, doppler: 400, fdd: true, noise-level: -40}
  - {out: listener.cf32, seed: 9, snr: 10, signal-power: 2}
