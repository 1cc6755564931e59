"""Words of the German light drop weight test."""

WARNINGS = {
    "evd_out_of_range": (
        "Evd is {evd:.1f} MN/m², outside the device's range of {low} to {high} MN/m², so the value is only an indication.",
        "Evd が {evd:.1f} MN/m² で、試験機の測定範囲（{low}～{high} MN/m²）の外にあるため、参考値です。",
    ),
    "evd_limit_out_of_range": (
        "The limit of {limit} MN/m² is outside the device's range of {low} to {high} MN/m², so this test cannot prove it. Check that the limit is one for Evd, and not for Ev2.",
        "規格値 {limit} MN/m² は試験機の測定範囲（{low}～{high} MN/m²）の外にあり、この試験では確認できません。Ev2 ではなく Evd の規格値か確認してください。",
    ),
    "evd_drop_count": (
        "It has {count} drops, and so no Evd. The test has three seating drops and three measuring drops. List all six or the last three, and mark a drop that was repeated NG.",
        "落下が {count} 回のため、Evd は求めません。この試験は予備落下 3 回と本落下 3 回です。6 回すべてか最後の 3 回を記載し、やり直した落下には NG と記入してください。",
    ),
    "evd_unreadable": (
        "{where}: {problem}, so there is no Evd. Correct the line.",
        "{where}: {problem}。Evd は求めません。この行を修正してください。",
    ),
    "evd_marked_ng": (
        "Its test is marked NG, in whole or in part, and so has no Evd.",
        "試験の全部または一部に NG の記入があるため、Evd は求めません。",
    ),
    "evd_wide_spread": (
        "The three settlements differ by {percent:.0f} % of their mean. Check the seating of the plate, and repeat the test.",
        "3 回の沈下量の差が平均の {percent:.0f} % あります。載荷板の据え付けを確認し、再試験してください。",
    ),
    "evd_differs": (
        "The file gives {name} = {written}, but its settlements give {computed:.3g}. Check the values, and that the device has the 10 kg weight.",
        "ファイルには {name} = {written} とありますが、沈下量から求めると {computed:.3g} です。数値と、重錘が 10 kg であることを確認してください。",
    ),
}

ERRORS = {
    "evd_other_device": (
        "Evd = 22.5 / s holds only for a 300 mm plate under 7.07 kN (100 kN/m²), and here the {name} is {value} {unit}. Use `procedure=single-height`.",
        "Evd = 22.5 / s は直径 300 mm の載荷板と 7.07 kN（100 kN/m²）の衝撃荷重にだけ成り立ちますが、{name}が {value} {unit} です。`procedure=single-height` を使ってください。",
    ),
    "evd_not_for_survey": (
        "{file} is a {format} file with measured loads, and not a protocol of the Evd test. Leave out `procedure`, or give `procedure=single-height`.",
        "{file} は荷重を測定した {format} 形式のファイルで、Evd 試験の記録ではありません。`procedure` を外すか、`procedure=single-height` を指定してください。",
    ),
    "evd_option_unused": (
        "{option} does not apply to the Evd test, whose drops are fixed and whose limit is `min_evd`. Leave it out.",
        "{option} は Evd 試験には使えません（落下回数は固定で、規格値は `min_evd` です）。指定を外してください。",
    ),
    "evd_limit_needs_procedure": (
        "A limit on Evd needs `procedure=evd`.",
        "Evd の規格値を使うには `procedure=evd` を指定してください。",
    ),
    "evd_procedure_needed": (
        "{file} has a column Evd and no load, as a protocol of the German light drop weight has. If it is one, give `procedure=evd`.",
        "{file} には Evd の列があり、荷重の列がありません。ドイツの動的平板載荷試験の記録であれば `procedure=evd` を指定してください。",
    ),
    "evd_columns": (
        "{file} has the settlements {found}. The test needs s4, s5 and s6, or three that are numbered s1, s2 and s3.",
        "{file} の沈下量の列は {found} です。s4、s5、s6 の 3 列（または s1、s2、s3 の 3 列）が必要です。",
    ),
    "evd_rows_ambiguous": (
        '{file}: is each "{heading}" one drop, or the mean of a station? For drops, add a column "Station". For means, give `columns[evd_mean]=NAME`.',
        "{file}: 「{heading}」は落下ごとの値ですか、測点ごとの平均値ですか。落下ごとなら「測点」列を追加し、平均値なら `columns[evd_mean]=列名` を指定してください。",
    ),
}

LABELS = {
    "evd": ("Evd", "Evd"),
    "evd_drop": ("drop number", "落下番号"),
    "evd_mean": ("mean settlement", "平均沈下量"),
    **{f"evd_s{no}": (f"settlement s{no}", f"沈下量 s{no} ") for no in range(1, 7)},
    "min_evd": ("least Evd", "Evd の規格値"),
    "evd_title": ("Light drop weight test (Evd)", "動的平板載荷試験（Evd）データ"),
    "evd_time": ("Time", "時刻"),
    "evd_remarks": ("Remarks", "備考"),
    "evd_impact": ("Impact", "衝撃荷重"),
    "evd_limit": ("Least Evd", "Evd の規格値"),
    "evd_order": ("Station, in the order of the table", "測点（表の順）"),
    "evd_method": (
        "Evd = 22.5 / s, where s is the mean settlement of the three drops that follow three seating drops. The device's range is {low} to {high} MN/m².",
        "Evd = 22.5 / s（s は予備落下 3 回に続く 3 回の平均沈下量）。試験機の測定範囲は {low}～{high} MN/m² です。",
    ),
    "evd_all_pass": (
        "PASS: every station has an Evd of {limit} MN/m² or more.",
        "合格: すべての測点で Evd が {limit} MN/m² 以上です。",
    ),
    "evd_some_fail": (
        "FAIL: Evd is under {limit} MN/m² at {names}.",
        "不合格: {names} で Evd が {limit} MN/m² 未満です。",
    ),
    "evd_some_undecided": (
        "UNDECIDED: there is no sound Evd to set against {limit} MN/m² at {names}.",
        "判定不能: {names} には、{limit} MN/m² と比較できる Evd がありません。",
    ),
}
