import pytest

from duoplan.planners import InputError
from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.selection import placing_notes, select

ROWS = {
    "": """
        C1|100NF|0603  JP1|JUMPER-NC|HDR2  F1|Fuse|1206  U1|Analogous|SO8  U2|RFID|QFN
        D1|Logo backlight|LED_0805  D2|Logo backlight|  LED3|LOGO|0603  U3|Barcode reader|EM3296
        H1|Debug|PinHeader_1x04  H2||  U4|TPS5430|HSOP8  U5|TP4056|ESOP8  DS1|Text display|LCD1602
        TP1|TestPoint|TestPoint_Keystone_5000-5004_Miniature  TP2|5015|TP_SMD
        TP3|GND|TestPoint_Loop_D2.50mm_Drill1.0mm  TP4|TestPoint|PinHeader_1x01
        JP2|0R|SolderJumper_2  JP3|Jumper|R_0603  R1|0|0402  J1|USB|USB_B_Through_Hole
        MH1|M3 standoff|MountingHole_M3  H3|MountingHole|Wuerth_SMTSO_M3  J2|Probe|Test_Jack
        LD1|Logo light|WS2812B  A1|Barcode scanner|EM3296  FD1|SS14|SMA  J4|I2C|1X04_NO_SILK
        J5|RS232|DB9_Male_Housed_MountingHolesOffset9mm  TP5|Test loop|TP-1
        SW1|Test|SW_Push  J3|Logo|Conn_01x02  R2|Test point pull-up|RES1  K1|SPST NC|RELAY
        SW2|Logo|TACT6  D4|Logo|APA102  SJ1|SJ-3523-SMT|SJ-3523-SMT  GDT1|Spark gap|GDT_20
        D5|FM4007|D_SMA  D6|FM4004-W|FM4004  U6|FM24C64|FM24C64  FM1|FM4007|  U7|MH248|MH248
        U8|Textool|Textool_40  SW3|NC|TACT6  K2|NC|RELAY  J6|Test point|XH2A  FD2||SMA  TP6||XK-17
        SB1|SB140|DO-41  U9|MARK5|XK-17  J7|Power|Through_Hole_5mm  NT1|10k|NT0603  MT1|MT3608|X
        T1|Transformer|TC-102NL  FM2||RDA5807M  NT2|10k|NTC_Pad  MT2|Motor|Motor_SolderPads
        H4|9774030243R|MountingHole_2.2mm_M2  DISP1|Graphic|OLED_128x64  REED1|NC|MK23
        SW4|1P_NC|TACT6  FD4||DO-214AC  FD5||D_MiniMELF  FM3|FM|TEA5767  MT4|MT|Motor
    """,
    "fiducial": "FID1||  F2|Fiducial|  FD3||C100  U$4||FIDUCIAL_1MM  M1|MARK|MARK",
    "logo or other graphic": """
        G1|LOGO|Owl  U$1||OSHW-LOGO-S  G***|a|Symbol:ESD-Logo_6mm  Z1|Our BarCode|  U7|a|mylogo
    """,
    "text": "U$2|REV|TEXT_1MM  TXT1||  X1|Serial|Label",
    "test pad": """
        TP1|VBUS|TestPoint_Pad_D1.5mm  GND|Test-Point|Test-Point-0.5mm  TP2|TPB1,27|B1,27  TP3||
        TP4|SDA|TP_1MM  TP5|3V3|TestPoint:TestPoint_THTPad_D2.0mm_Drill1.0mm  J9|RX|TESTPAD
        TP6|LOOP_OUT|TestPoint_Pad_D1.0mm  TP7|5000|TestPoint_Pad_D1.0mm  TP8|D+|TestPad_USB
        TP_GND|GND|PAD_1MM  T1|TP|TP_1.0mm  Board_1-TP1|GND|PAD1
    """,
    "hole": """
        H1|MountingHole|MountingHole_3.2mm_M3_Pad  MH2||  H3||HOLE_3MM  U$3||M3_HOLE
        MT3|0|MH-128PT  H4||DRILL_3MM  H5|MOUNT-PAD-ROUND3.2|3,2-PAD
    """,
    "solder jumper": """
        JP1|Boot|SolderJumper-2_P1.3mm_Open  SJ1||SJ_2  JP2||SMT-JUMPER_2_NC_TRACE_SILK
        SB1|Closed|SOLDER_BRIDGE  SB2|Open|SolderBridge_0603  SPJ1|X1|SolderPasteJumper-A
    """,
    "net tie or other copper": "NT1|Net-Tie_2|NetTie-2_SMD_Pad0.5mm  Via1||  Copper Fill1||",
    "do not populate": """
        R1|10k DNP|0603  R2|NC|0603  R3|10k/NC|0603  R4|10k_NC|0603  C1|Do not fit|0603
    """,
}
RESISTORS = [Placement(f"R{n}", "top", 5 * n, 3 * n, "1k", "0603") for n in range(1, 9)]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (text, reason)
        for reason, block in ROWS.items()
        for line in block.strip().splitlines()
        for text in line.strip().split("  ")
    ],
)
def test_what_is_a_part(text, reason):
    designator, value, package = text.split("|")
    row = Placement(designator, "top", 9, 9, value, package)
    _, skipped = select([*RESISTORS, row], None, "board")
    assert skipped == [(row, reason)] * bool(reason)


@pytest.mark.parametrize(
    ("title", "cell", "unfitted"),
    [
        ("DNP", "DNP", True),
        ("DNP", "no", False),
        ("Fitted", "Not Fitted", True),
        ("Option", "NC", True),
        ("Populate", "0.0", True),
        ("Exclude", "yes", True),
        ("Option", "NO", False),
        ("Remark", "NC", True),
        ("Build", "OMIT", True),
        ("Contact", "NC", False),
        ("Notes", "Do not populate", True),
        ("Notes", "DNP, for tuning", True),
        ("Notes", "Fit if R6 is DNP", False),
        ("Description", "Pull-up (DNI)", True),
        ("Description", "Midnight blue, DNP0030A case", False),
        ("MPN", "SI7336ADNP", False),
        ("MPN", "RC0603-DNP", True),
        ("DNP", "Excluded from board", True),
        ("DNP", "✓", True),
        ("DNP", "maybe", False),
    ],
)
def test_any_column_may_say_that_a_part_is_not_fitted(read, title, cell, unfitted):
    assert read(f"Ref;X;Y;Value;{title}\nR1;1;2;1k;{cell}")[0].marked_unfitted == unfitted


@pytest.mark.parametrize(
    ("keep", "skip", "left_out", "note"),
    [
        ([], [], "TP1 TP2 M1", ""),
        (["tp*", "M1"], [], "", ""),
        (["TP*"], ["TP2,R[1,2]"], "R1 R2 TP2 M1", ""),
        (["TP1"], ["TP*"], "TP2 M1", ""),
        (["U1"], ["U1"], "TP1 TP2 U1 M1", ""),
        (["package=test*"], ["value=TPS*"], "U1 M1", ""),
        ([], ["SO8"], "TP1 TP2 U1 M1", "matches no designator, but values or packages: U1"),
        (["Q*"], [], "TP1 TP2 M1", "'Q*' matches no designator, value or package"),
        (["C1"], [], "TP1 TP2 M1", "other side only"),
    ],
)
def test_the_narrowest_pattern_wins(notes, keep, skip, left_out, note):
    rows = [
        *RESISTORS,
        *(Placement(f"TP{n}", "top", n, 9, "", "TestPad") for n in (1, 2)),
        Placement("U1", "top", 9, 9, "TPS1", "SO8"),
        Placement("M1", "top", -100, -100, "screw"),
        Placement("C1", "bottom", 9, 9),
    ]
    _, skipped = select(rows, None, "board", notes, keep=keep, skip=skip)
    assert [row.designator for row, _ in skipped] == [*left_out.split(), "C1"]
    assert [note in each for each in notes] == [True] * bool(note)


def test_a_row_in_doubt_is_kept_and_told(notes):
    parts, _ = select([Placement("TP1", "top", 0, 0, "CLK", "XK-17")], None, "board", notes)
    assert (len(parts), "may be bare copper: TP1" in notes[0]) == (1, True)


def test_a_cell_that_is_neither_yes_nor_no_is_told(read, notes):
    read("Ref;X;Y;Value;DNP\nR1;1;2;1k;Rev B\nR2;9;9;1k;no")
    assert "says 'Rev B' where" in notes[0]


@pytest.mark.parametrize(
    ("names", "left_out"), [("U9", ""), ("D8 D9", "D8 D9"), ("MECH1", "MECH1")]
)
def test_a_real_part_far_off_is_kept_unless_it_is_stacked(notes, names, left_out):
    far = [Placement(name, "top", -200, -200, "x") for name in names.split()]
    _, skipped = select([*RESISTORS, *far], None, "board", notes)
    assert [row.designator for row, _ in skipped] == left_out.split()
    assert ["far from all others: U9" in note for note in notes] == [True] * (not left_out)


def test_parts_on_one_spot_are_told():
    rows = [Placement(f"IC{n}", "top", x, 3, angle=0) for n, x in enumerate((1, 7, 7.05))]
    assert ["alternatives: IC1, IC2." in note for note in placing_notes(rows)] == [True]


def test_a_side_with_no_parts_says_why():
    with pytest.raises(InputError, match=r"top side; .*fiducial: 1.*--keep"):
        select([Placement("FID1", "top", 0, 0)], None, "board")


def test_a_doubtful_mark_keeps_its_part_with_a_note(notes):
    texts = "R1|10k-NC", "R2|NC_10k", "C1|1u(NF)", "R3|OPEN", "C2|10 nF", "C3|1n NP0", "K1|1P NC"
    rows = [Placement(text.split("|")[0], "top", 0, 0, text.split("|")[1]) for text in texts]
    assert select(rows, None, "board", notes) == (rows, [])
    assert ["not fitted: R1, R2, C1, R3. " in note for note in notes] == [True]
