model: custom
path-delays-ns: [0, 310, 710]
path_powers_db: [0, -1, -9]
speed: 120
tx: 2
rx: 2
uplink: yes
seed: 5
drop_index: 3
sample-rate: 7.68M
noise-level: -30
backend: scalar
in: [a.cf32, b.cf32]
out: configured.cf32
