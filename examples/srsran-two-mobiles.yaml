# A base station and two mobiles, with two antennas each. All three radios must run, because the uplinks are added.
#   ./rayfade stream --link examples/srsran-two-mobiles.yaml
sample-rate: 11.52M
model: ped-a
speed: 3
seed: 1
fdd: true

base-station:
  in: [zmq+req://127.0.0.1:2000, zmq+req://127.0.0.1:2002]
  out: [zmq+rep://127.0.0.1:2001, zmq+rep://127.0.0.1:2003]

mobiles:
  - in: [zmq+req://127.0.0.1:2101, zmq+req://127.0.0.1:2103]
    out: [zmq+rep://127.0.0.1:2100, zmq+rep://127.0.0.1:2102]
  - in: [zmq+req://127.0.0.1:2201, zmq+req://127.0.0.1:2203]
    out: [zmq+rep://127.0.0.1:2200, zmq+rep://127.0.0.1:2202]
    model: veh-a
    speed: 30
    gain: -10
