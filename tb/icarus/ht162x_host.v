// The host's side of an HT162x bus, as tasks for your own test bench. example_tb.v shows it in use.
//
//   host.command(8'h01);               // SYS EN
//   host.write(5, 4'hA);
//   host.read(5, nibble);
//
//   host.begin_write(0);               // successive addresses, and read-modify-write
//   host.put_nibble(4'h1);
//   host.get_nibble(nibble);
//   host.put_nibble(~nibble);
//   host.end_frame;

`timescale 1ns / 1ps
`default_nettype none

module ht162x_host #(
    parameter integer ADDR_BITS   = 6,    // 7 for ht1623 and ht1625, 8 for ht1626
    parameter integer HALF_BIT_NS = 7000  // within every chip's limits at 3 V, for reads too
) (
    output reg  cs_n,
    output reg  wr_n,
    output reg  rd_n,
    inout  wire data
);

  localparam [7:0] ID_COMMAND = 8'b100, ID_WRITE = 8'b101, ID_READ = 8'b110;

  reg data_o, data_oe;
  initial {cs_n, wr_n, rd_n, data_o, data_oe} = 5'b11110;
  assign data = data_oe ? data_o : 1'bz;

  // DATA is taken only once WR is low, because that is what makes the chip let go of it.
  task put_bit(input value);
    begin
      wr_n = 1'b0;
      #(HALF_BIT_NS / 2) {data_oe, data_o} = {1'b1, value};
      #(HALF_BIT_NS - HALF_BIT_NS / 2) wr_n = 1'b1;
      #(HALF_BIT_NS) data_oe = 1'b0;
    end
  endtask

  task get_bit(output value);
    begin
      rd_n = 1'b0;
      #(HALF_BIT_NS) value = data;
      rd_n = 1'b1;
      #(HALF_BIT_NS);
    end
  endtask

  // The low `count` bits, MSB first.
  task put_bits(input [7:0] value, input integer count);
    integer i;
    for (i = count - 1; i >= 0; i = i - 1) put_bit(value[i]);
  endtask

  task put_nibble(input [3:0] nibble);
    integer i;
    for (i = 0; i < 4; i = i + 1) put_bit(nibble[i]);
  endtask

  task get_nibble(output [3:0] nibble);
    integer i;
    for (i = 0; i < 4; i = i + 1) get_bit(nibble[i]);
  endtask

  task put_command(input [7:0] code);
    begin
      put_bits(code, 8);
      put_bit(1'b0);
    end
  endtask

  task begin_frame(input [7:0] id);
    begin
      #(HALF_BIT_NS) cs_n = 1'b0;
      #(HALF_BIT_NS) put_bits(id, 3);
    end
  endtask

  task begin_commands;
    begin_frame(ID_COMMAND);
  endtask

  task begin_write(input [7:0] address);
    begin
      begin_frame(ID_WRITE);
      put_bits(address, ADDR_BITS);
    end
  endtask

  task begin_read(input [7:0] address);
    begin
      begin_frame(ID_READ);
      put_bits(address, ADDR_BITS);
    end
  endtask

  task end_frame;
    begin
      cs_n = 1'b1;
      #(HALF_BIT_NS);
    end
  endtask

  task command(input [7:0] code);
    begin
      begin_commands;
      put_command(code);
      end_frame;
    end
  endtask

  task write(input [7:0] address, input [3:0] nibble);
    begin
      begin_write(address);
      put_nibble(nibble);
      end_frame;
    end
  endtask

  task read(input [7:0] address, output [3:0] nibble);
    begin
      begin_read(address);
      get_nibble(nibble);
      end_frame;
    end
  endtask

endmodule

`default_nettype wire
