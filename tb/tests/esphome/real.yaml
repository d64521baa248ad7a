packages:
  node: !include node.yaml
ht162x:
  - panel: ${dir}/jjrc-q35.ini
    cs_pin: 0
    wr_pin: 1
    data_pin: 2
  # The listening board. Its sensors are "volts 2" and so on.
  - panel: ${dir}/jjrc-q35.ini
