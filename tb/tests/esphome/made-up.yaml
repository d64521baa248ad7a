packages:
  node: !include node.yaml
ht162x:
  - panel: pzem-021
    cs_pin: 0
    wr_pin: 1
    data_pin: 2
    fields:
      voltage:
        unit_of_measurement: V
        device_class: voltage
      energy:
        name: Energy in Wh
        filters:
          - multiply: 1000
    texts:
      current:
  - panel: learnt.ini
    cs_pin: 3
    wr_pin: 4
    data_pin: 5
    timeout: 1s
    icons:
      kg:
        filters:
          - invert:
  # The listening board. Its sensors are "voltage 2" and so on.
  - panel: pzem-021
