# A PLC that expects a gateway at address 20. docs/guides/slave.md uses it.
port: /tmp/plant
baud: 19200
address: 2
slaves:
  - address: 20
    name: gateway
    ident: 0x4224
    cfg: 50 60
    signals:
      - {name: price, at: IW0, scale: 0.01}
      - {name: count, at: QW0}
