port: sim:signals
baud: 1.5M
address: 1
recorder: {folder: incidents, keepMb: 10}
slaves:
  - address: 8
    name: tank
    ident: 0x4224
    cfg: 20 10 53 61
    onReturn: latest
    signals:
      - {name: inlet, at: Q0.3, texts: {0: shut, 1: open}}
      - {name: level, slot: 3, at: "%IW0", format: s7, range: [0, 100], unit: "%"}
      - {name: flow, slot: 3, at: ED2, type: float32, byteOrder: word-swapped, scale: 0.5, offset: -4}
      - {name: tag, slot: 4, at: Q0, type: text, length: 4}
  - {address: 9, ident: 0x9700, cfg: 94 42 84 08 05, profile: pa}
  - {address: 10, ident: 1, cfg: F3 F1, profile: {name: profidrive, referenceSpeed: 1500, pkwPage: high}}
  - {address: 11, ident: 2, cfg: F1, profile: encoder}
watch:
  - {address: 20, name: other, cfg: 11 21, signals: [{name: count, at: IW0}]}
