# A PLC with a tank, to listen to. docs/guides/listen.md uses it.
port: /tmp/plant
baud: 19200
address: 2
timing: {hsa: 2, minSlaveIntervalUs: 100000}
slaves:
  - {address: 8, gsd: ../gsd/valves.gsd, modules: [8 DO, 8 DI, 2 AI]}
emulate:
  - address: 8
    name: sensor
    gsd: ../gsd/valves.gsd
    modules: [8 DO, 8 DI, 2 AI]
    signals:
      - {name: level, slot: 3, at: IW0, format: s7, range: [0, 100], unit: "%"}
