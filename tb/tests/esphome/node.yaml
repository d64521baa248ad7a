# What the tests' nodes have in common.
esphome:
  name: node
  build_path: ${build}
host:
api:
  reboot_timeout: 0s
  batch_delay: 0ms
mdns:
  disabled: true
logger:
uart:
  port: /dev/stdin
  baud_rate: 115200
interval:
  interval: 10ms
  then:
    lambda: extern void play_interrupts(); play_interrupts();
external_components:
  source: ../../../cmodel/esphome
