# A valve terminal that waits for a master. docs/guides/master.md uses it.
port: /tmp/plant
baud: 19200
emulate:
  - address: 8
    name: device
    gsd: ../gsd/valves.gsd
    modules: [8 DO, 8 DI, 2 AI]
    signals:
      - {name: valve, at: Q0.3}
      - {name: level, slot: 3, at: IW0, format: s7, range: [0, 100], unit: "%"}
