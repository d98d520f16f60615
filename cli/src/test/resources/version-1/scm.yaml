model: ped-a-los
tx: 2
rays: 3
speed: 120
seed: 7
drop-index: 1
rate: 1k
time-samples: 2
