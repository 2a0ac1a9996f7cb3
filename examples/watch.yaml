# Listens to the bus of tank.yaml, as a gateway listens to a PLC. To run the two together:
#
#   mkdir deploy && cp -r examples/tank.yaml examples/gsd deploy
#   profibus run examples/watch.yaml --deploy deploy
#
# Then type "bus tank set plant.level 62.5".
port: sim:tank
baud: auto
listenOnly: true
watch:
  - address: 8
    name: tank
    cfg: 20 10 51
    signals:
      - {name: inlet, at: Q0.3, texts: {0: shut, 1: open}}
      - {name: level, slot: 3, at: IW0, format: s7, range: [0, 100], unit: "%"}
