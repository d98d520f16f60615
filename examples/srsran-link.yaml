# An srsRAN base station and one mobile, with one antenna each. docs/srsran.md has the radios' arguments.
#   ./rayfade stream --link examples/srsran-link.yaml
sample-rate: 23.04M
model: ped-a
speed: 3
seed: 1
fdd: true

base-station:
  in: zmq+req://127.0.0.1:2000 # its tx_port
  out: zmq+rep://127.0.0.1:2001 # its rx_port

mobiles:
  - in: zmq+req://127.0.0.1:2101
    out: zmq+rep://127.0.0.1:2100
