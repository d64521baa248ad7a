import ht162x


def test_shows_a_number() -> None:
    chip = ht162x.Chip("ht1621", glass="pdc6x1", vdd=3.3)
    with chip.micropython(cs=5, wr=6, data=7, outputs_start_low=True).installed():
        import six_digits

        six_digits.Display(cs=5, wr=6, data=7).show(-125)
    assert chip.text == "  -125"
    assert chip.warnings == []
