"""The ESPHome component's options and code generation. See docs/hardware/home-assistant.md."""

from __future__ import annotations

from itertools import count
from pathlib import Path
from typing import Any

import esphome.codegen as cg
import esphome.config_validation as cv
from esphome import pins
from esphome.components import binary_sensor, sensor, text_sensor, uart
from esphome.core import CORE
from esphome.helpers import copy_file_if_changed, sanitize, snake_case

from .panel import Panel, c_tables, find_chip, most_decimals
from .panel_file import read_panel

AUTO_LOAD = ["binary_sensor", "sensor", "text_sensor"]
MULTI_CONF = True

# These are reached by their paths, because links do not survive Windows or a zip.
CMODEL = Path(__file__).resolve().parents[2]
PORTABLE_C = CMODEL / "arduino" / "src"
BUILT_IN_PANELS = CMODEL / "panels"

Config = dict[str, Any]
PINS = ["cs_pin", "wr_pin", "data_pin"]

namespace = cg.esphome_ns.namespace("ht162x")
Listener = namespace.class_("Listener", cg.Component)
PinListener = namespace.class_("PinListener", Listener)
BoardListener = namespace.class_("BoardListener", Listener, uart.UARTDevice)


def panel_path(value: str | Path) -> Path:
    path: Path = CORE.relative_config_path(value)
    built_in = {each.stem: each for each in sorted(BUILT_IN_PANELS.glob("*.ini"))}
    if path.is_file():
        return path
    if str(value).lower() in built_in:
        return built_in[str(value).lower()]
    raise cv.Invalid(
        f"There is no file {path}, nor a built-in panel of that name: {', '.join(built_in)}"
    )


def chip_name(value: object) -> str:
    try:
        return find_chip(cv.string(value))
    except ValueError as error:
        raise cv.Invalid(str(error)) from None


def load_panel(config: Config) -> Panel:
    try:
        panel = read_panel(config["panel"], config.get("chip"))
    except (OSError, ValueError) as error:
        raise cv.Invalid(str(error), ["panel"]) from None
    # A learnt panel may name no field, but it starts a row at each number.
    if not panel.fields():
        names = (f"reading {n}" if n > 1 else "reading" for n in count(1))
        for character in panel.characters:
            if character.starts_row or character is panel.characters[0]:
                character.field = next(name for name in names if name not in panel.bars)
    return panel


def entity_name(kind: str, part: str) -> str:
    """ESPHome allows no slash, takes "none" for no name, and cannot tell "mV" from "MV"."""
    taken = CORE.data.setdefault("ht162x", {}).setdefault(kind, {"none"})
    name = stem = part.replace("/", "\N{FRACTION SLASH}")
    numbers = count(2)
    while sanitize(snake_case(name)) in taken:
        name = f"{stem} {next(numbers)}"
    taken.add(sanitize(snake_case(name)))
    return name


def add_entities(config: Config) -> Config:
    """Makes an entity of each part of the panel, with any options that the user gave for it."""
    panel = load_panel(config)
    decimals = {name: most_decimals(field) for name, field in panel.fields().items()}
    decimals |= dict.fromkeys(panel.bars, 0)
    schemas = {
        "fields": {name: sensor.sensor_schema(accuracy_decimals=n) for name, n in decimals.items()},
        "icons": dict.fromkeys(panel.icons, binary_sensor.binary_sensor_schema()),
        "texts": dict.fromkeys(decimals, text_sensor.text_sensor_schema()),
    }
    for kind, parts in schemas.items():
        given, config[kind] = config[kind], {}
        for part in [part for part in given if part not in parts]:
            known = ", ".join(f'"{each}"' for each in parts) or "none"
            raise cv.Invalid(f'The panel has no "{part}". For {kind} it has {known}', [kind, part])
        for part in given if kind == "texts" else parts:
            options = dict(given.get(part, {}))
            if "name" not in options:
                options["name"] = entity_name(kind, f"{part} text" if kind == "texts" else part)
            with cv.prepend_path([kind, part]):
                config[kind][part] = parts[part](options)
    return config


def options_by_part(value: object) -> Config:
    """Each is a mapping, which may be left empty."""
    parts = cv.Schema({cv.string: cv.Any(dict, None, msg="expected options, such as name:")})
    return {part: options or {} for part, options in parts(value or {}).items()}


COMMON_SCHEMA = cv.COMPONENT_SCHEMA.extend(
    {
        cv.Required("panel"): cv.All(cv.string, panel_path),
        cv.Optional("chip"): chip_name,
        cv.Optional("assume_init", default=True): cv.boolean,
        **{cv.Optional(kind, default={}): options_by_part for kind in ("fields", "icons", "texts")},
    }
)
PIN_SCHEMA = COMMON_SCHEMA.extend(
    {
        cv.GenerateID(): cv.declare_id(PinListener),
        **{cv.Required(pin): pins.internal_gpio_input_pin_schema for pin in PINS},
        cv.Optional("settle_time", default="20ms"): cv.All(
            cv.positive_time_period_milliseconds,
            cv.Range(min=cv.TimePeriod(milliseconds=1), max=cv.TimePeriod(seconds=10)),
        ),
        cv.Optional("timeout"): cv.positive_time_period_milliseconds,
    }
)
BOARD_SCHEMA = COMMON_SCHEMA.extend(
    uart.UART_DEVICE_SCHEMA, {cv.GenerateID(): cv.declare_id(BoardListener)}
)


def validate(config: object) -> Config:
    if not (PORTABLE_C / "htlcd.h").is_file():
        raise cv.Invalid(
            f"{PORTABLE_C} is missing. Copy the whole of ht162x's folder cmodel, "
            "and give its cmodel/esphome as the source"
        )
    if not isinstance(config, dict):
        raise cv.Invalid("expected options, such as panel:")
    has_pins = any(pin in config for pin in PINS)
    if has_pins == ("uart_id" in config) and (has_pins or "uart" not in CORE.loaded_integrations):
        raise cv.Invalid("Give either cs_pin, wr_pin and data_pin, or a uart for a listening board")
    return add_entities((PIN_SCHEMA if has_pins else BOARD_SCHEMA)(config))


def validate_uart(config: Config) -> None:
    if "uart_id" in config:
        uart.final_validate_device_schema(
            "ht162x", baud_rate=115200, require_rx=True, data_bits=8, parity="NONE"
        )(config)


CONFIG_SCHEMA = validate
FINAL_VALIDATE_SCHEMA = validate_uart


def copy_portable_c() -> None:
    folder = CORE.relative_src_path("htlcd")
    sources = {path.name: path for path in PORTABLE_C.glob("htlcd*.[ch]")}
    for name, path in sources.items():
        copy_file_if_changed(path, folder / name)
    for path in folder.iterdir():
        if path.name not in sources:
            path.unlink()


async def to_code(config: Config) -> None:
    copy_portable_c()
    tables = f"{config['id']}_panel"
    cg.add_global(cg.RawStatement(c_tables(load_panel(config), tables)))
    listener = cg.new_Pvariable(config["id"], cg.RawExpression(tables), config["assume_init"])
    await cg.register_component(listener, config)

    if "uart_id" in config:
        cg.add_define("USE_HT162X_BOARD")
        await uart.register_uart_device(listener, config)
    else:
        cg.add(listener.set_pins(*[await cg.gpio_pin_expression(config[pin]) for pin in PINS]))
        cg.add(listener.set_times(config["settle_time"], config.get("timeout", 0)))

    for part, options in config["fields"].items():
        cg.add(listener.add_field(part, await sensor.new_sensor(options)))
    for part, options in config["icons"].items():
        cg.add(listener.add_icon(part, await binary_sensor.new_binary_sensor(options)))
    for part, options in config["texts"].items():
        cg.add(listener.add_text(part, await text_sensor.new_text_sensor(options)))
