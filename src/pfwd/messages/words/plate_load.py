"""Words of the plate load test."""

WARNINGS = {
    "plate_unit_assumed": (
        '"{heading}" has no unit, and was read as {unit}. Write the unit in the heading.',
        "「{heading}」に単位がないため、{unit} として読み込みました。見出しに単位を書いてください。",
    ),
    "gauge_missing": (
        '"{gauge}" has {count} missing reading(s): {places}. The other gauges carry the mean across the gap.',
        "「{gauge}」に欠測が {count} 件あります: {places}。その間の平均沈下量は他の変位計の変化から求めました。",
    ),
    "cumulative_chosen": (
        "{file}: the running total in {chosen} was used, and not {others}. To use another column, give `columns[{role}]=NAME`.",
        "{file}: 累計の列 {chosen} を使用し、{others} は使用していません。別の列を使うには `columns[{role}]=列名` を指定してください。",
    ),
    "settlements_averaged": (
        '{file}: {headings} were averaged as the gauges of one plate. If they are separate tests, analyse each with `columns[gauge]="{first}"` and so on.',
        '{file}: {headings} は同じ載荷板の変位計とみなして平均しました。別々の試験であれば、`columns[gauge]="{first}"` のように 1 列ずつ指定してください。',
    ),
    "gauge_blank": (
        '{name}: "{gauge}" has no readings, and was left out. Fill it in, or delete the column if no gauge was set.',
        "{name}: 「{gauge}」は読みが 1 つもないため、使用していません。記入するか、変位計を設置していなければ列を削除してください。",
    ),
    "gauge_without_zero": (
        '{name}: "{gauge}" has no zero reading, and was left out.',
        "{name}: 「{gauge}」は初期値がないため、使用していません。",
    ),
    "gauge_stuck": (
        '"{gauge}" stood still while the plate settled, and is left out of the mean from here on: {where}. Check that it is free, and within its travel.',
        "「{gauge}」が沈下中も動いていないため、{where}以降は平均から除きました。引っ掛かりやストローク不足がないか確認してください。",
    ),
    "plate_tilts": (
        "{name}: the plate tilts. At {pressure:.0f} kN/m² the gauges differ by {spread:.2f} mm, on a mean of {mean:.2f} mm.",
        "{name}: 載荷板が傾いています。{pressure:.0f} kN/m² で、平均沈下量 {mean:.2f} mm に対し変位計の差が {spread:.2f} mm あります。",
    ),
    "zero_under_load": (
        "{name}: there is no reading at zero load, so {pressure:.0f} kN/m² was taken as the seating load. Settlement, and the pressure in K, are counted from it. If the gauges were zeroed with no load, add that line.",
        "{name}: 無載荷時の読みがないため、{pressure:.0f} kN/m² を初期荷重とみなし、沈下量と K の計算に使う載荷圧力はそこからの増分としました。無載荷でゼロ点を取った場合は、その行を追加してください。",
    ),
    "preload_possible": (
        "{name}: the small first cycle to {pressure:.0f} kN/m² is counted as part of the test. If it was a preload, K is too low. To leave it out, remove its lines, but for the last.",
        "{name}: {pressure:.0f} kN/m² までの最初の小さなサイクルを本載荷として扱いました。予備載荷であれば K 値は過小です。その場合は最後の 1 行を残して削除してください。",
    ),
    "preload_found": (
        "{name}: the first loading, to {pressure:.0f} kN/m² and back, was taken as the preload. Settlement is counted from its end. If the gauges were then zeroed again, a line of zeros must follow it.",
        "{name}: 最初の {pressure:.0f} kN/m² までの載荷・除荷は予備載荷とみなし、沈下量はその終了時からの値としました。その後に変位計をゼロに合わせ直した場合は、荷重 0・読み 0 の行が必要です。",
    ),
    "settlement_falls": (
        "{name}: the settlement falls as the load rises to {pressure:.0f} kN/m². Check for a misread or reset gauge.",
        "{name}: {pressure:.0f} kN/m² への載荷で沈下量が減っています。読み違いや変位計の盛替えがないか確認してください。",
    ),
    "failure_unconfirmed": (
        "{name}: settlement grows faster at the end, but too little or too briefly to call it failure. Look at the curve; `ultimate_kpa` overrules.",
        "{name}: 終盤で沈下が増えていますが、極限と判断できるほどではありません。曲線を確認し、必要なら `ultimate_kpa` で指定してください。",
    ),
    "settlement_large": (
        "{name}: the plate sank {most:.1f} mm, and passed 10 % of its size ({limit:.0f} mm) at {pressure:.0f} kN/m². Do not rely on a higher bearing capacity without looking at the curve; `ultimate_kpa` overrules.",
        "{name}: 沈下量が {most:.1f} mm に達し、{pressure:.0f} kN/m² で載荷板寸法の 10 %（{limit:.0f} mm）を超えています。これより大きい支持力を見込む前に曲線を確認し、必要なら `ultimate_kpa` で指定してください。",
    ),
    "reloading_softer": (
        '{name}: the reloading ({again:.1f} MN/m³) is softer than the first loading ({before:.1f} MN/m³). If it is another test, name each in a column "Test".',
        "{name}: 再載荷の勾配（{again:.1f} MN/m³）が初回載荷（{before:.1f} MN/m³）より小さくなっています。別の試験であれば「測点」の列で区別してください。",
    ),
    "kv_implausible": (
        "{name}: kv ({kv} MN/m³) is missing or implausible. Check the gauges, the units and the plate's size.",
        "{name}: kv（{kv} MN/m³）が求まらないか、不自然な値です。変位計、単位、載荷板の寸法を確認してください。",
    ),
    "kv_from_one_step": (
        "{name}: the curve has no straight part, so kv rests on one step. Look at the curve; `kv_range_kpa` overrules.",
        "{name}: 曲線に直線部分がなく、kv は 1 段階だけから求めています。曲線を確認し、必要なら `kv_range_kpa` で指定してください。",
    ),
    "settlement_not_reached": (
        "{name}: the settlement of {settlement} mm is not on the curve, which ends at {most:.2f} mm. K is not extrapolated.",
        "{name}: 沈下量 {settlement} mm は曲線の範囲外です（最大 {most:.2f} mm）。K は外挿していません。",
    ),
    "k_within_bedding": (
        "{name}: {settlement} mm is reached within the first step, which bedding has swollen. K there reads low.",
        "{name}: 沈下量 {settlement} mm は、なじみの影響を含む最初の段階内にあります。K は小さめの値になります。",
    ),
    "ev_not_fitted": (
        "{name}: Ev1 or Ev2 is missing. Each loading needs three points on a rising curve.",
        "{name}: Ev1 または Ev2 が求まりません。各載荷に、沈下が増えていく 3 点以上が必要です。",
    ),
    "departure_plate": (
        "The plate is {plate} mm; the standard asks for 300 mm or more.",
        "載荷板が {plate} mm です（基準は 300 mm 以上）。",
    ),
    "departure_gauges": (
        "Settlement is recorded by {count} gauge(s); the standard asks for 4.",
        "沈下量の記録が {count} 点です（基準は変位計 4 個）。",
    ),
    "departure_step_count": (
        "There are {count} load steps; the standard asks for 5 to 8.",
        "載荷段階が {count} 段階です（基準は 5～8 段階）。",
    ),
    "departure_unequal": (
        "The steps are not equal: from {low:.0f} to {high:.0f} kN/m².",
        "載荷段階が等分ではありません（{low:.0f}～{high:.0f} kN/m²）。",
    ),
    "departure_preload": (
        "The preload ({preload:.0f} kN/m²) is above the first step ({first:.0f} kN/m²).",
        "予備載荷（{preload:.0f} kN/m²）が第 1 段階（{first:.0f} kN/m²）を超えています。",
    ),
    "departure_no_times": (
        "No times are recorded, so the holding times could not be checked.",
        "時間の記録がないため、荷重保持時間は確認できません。",
    ),
    "departure_hold": (
        "Held for less than the standard's {minutes} minutes or so: step {steps}.",
        "荷重保持時間が基準（{minutes} 分程度）より短い段階: {steps}",
    ),
    "departure_readings": (
        "Not read at each of 0, 1, 2 and 5 minutes, then every 5: step {steps}.",
        "所定の時間（0、1、2、5 分、以後 5 分ごと）の読みがそろっていない段階: {steps}",
    ),
    "departure_reaction": (
        "The reaction ({reaction} kN) is less than 1.2 times the maximum load ({needed:.1f} kN).",
        "反力（{reaction} kN）が最大荷重の 1.2 倍（{needed:.1f} kN）未満です。",
    ),
    "departure_load_cell": (
        "The load cell ({cell} kN) is not 1.2 to 2 times the maximum load ({low:.1f} to {high:.1f} kN).",
        "荷重計の容量（{cell} kN）が最大荷重の 1.2～2 倍（{low:.1f}～{high:.1f} kN）ではありません。",
    ),
    "large_load_change": (
        "Remark: the load changes by {change:.0f} kN/m² at once. The standard names 196 kN/m², without saying whether per step or per minute.",
        "参考: 1 回の荷重変化が {change:.0f} kN/m² あります。基準は 196 kN/m² 以下としていますが、1 段階あたりか毎分かは明記されていません。",
    ),
}

ERRORS = {
    "load_or_pressure": (
        '{file}: is "{heading}" a load or a pressure? Write its unit in the heading, as in "{heading} [kN]" or "{heading} [kN/m2]".',
        "{file}: 「{heading}」は荷重ですか、載荷圧力ですか。「{heading} [kN]」や「{heading} [kN/m2]」のように、見出しに単位を書いてください。",
    ),
    "plate_size_missing": (
        '{file} does not give the plate\'s size. Give `plate_mm=MM`, or put a line "Plate diameter [mm],300" above the table.',
        "{file} に載荷板の寸法がありません。`plate_mm` で指定するか、表の上に「載荷板直径 [mm],300」の行を加えてください。",
    ),
    "time_backward": (
        'the time goes back from {before} to {time} minutes within one load step. Correct the time or the load; if a new step does start here, add a column "Step".',
        "同じ荷重段階の中で、時間が {before} 分から {time} 分に戻っています。時間か荷重を修正してください。ここから新しい段階であれば「段階」の列を追加してください。",
    ),
    "times_across": (
        '{file} has a column for each reading time ({headings}). Write a line for each reading, with columns for load, time and settlement; or use the last readings alone with `columns[settlement]="{last}:mm"`.',
        '{file} は測定時間ごとに列が分かれています（{headings}）。荷重・経過時間・沈下量の列を設けて 1 行に 1 回の読みを記入するか、`columns[settlement]="{last}:mm"` で最後の読みだけを使ってください。',
    ),
    "load_slip": (
        "the load is {pressure:.0f} kN/m² ({load:.2f} kN) after {before:.0f} kN/m², but the plate does not follow it. Correct the load (is the decimal point right?), or delete the line.",
        "荷重が {before:.0f} kN/m² から {pressure:.0f} kN/m²（{load:.2f} kN）に変わっていますが、沈下量が対応していません。小数点の位置などを確認して修正するか、この行を削除してください。",
    ),
    "load_unsteady": (
        "the load dips to {pressure:.0f} kN/m² and rises again. With {count} such dips, the steps cannot be told from the waver. Write each step's nominal load, or keep only its last reading.",
        "荷重が {pressure:.0f} kN/m² に下がってから再び上がっています。同様の変動が {count} 回あり、載荷段階と区別できません。各段階の設定荷重を記入するか、各段階の最後の読みだけを残してください。",
    ),
    "gauge_jumps": (
        '"{gauge}" moves by {move:.2f} mm from the line before, and the other gauges by {others:.2f} mm. Correct the reading or leave it blank. If the gauge was reset or knocked, correct its later readings too.',
        "「{gauge}」が前の行から {move:.2f} mm 動いていますが、他の変位計は {others:.2f} mm です。読みを修正するか空欄にしてください。盛替えや接触があった場合は、以降の読みも補正してください。",
    ),
    "gauges_reset": (
        "the settlement goes back from {before:.2f} to {after:.2f} mm, which the load does not explain. Correct this reading or the one before. If the gauges were reset, correct the readings from here on by that shift.",
        "沈下量が {before:.2f} mm から {after:.2f} mm に戻っていますが、荷重の変化では説明できません。この行か前の行の読みを修正してください。変位計を盛り替えた場合は、以降の読みを盛替え量で補正してください。",
    ),
    "zero_unclear": (
        "the first step settles {again:.2f} mm, though the plate rose {rebound:.2f} mm when the preload came off. If the gauges were zeroed again, add a line of zeros before this one; otherwise correct the readings, or delete the preload's lines.",
        "予備載荷の除荷で {rebound:.2f} mm 戻ったのに対し、第 1 段階の沈下量が {again:.2f} mm しかありません。変位計をゼロに合わせ直した場合は、この行の前に荷重 0・読み 0 の行を追加してください。そうでなければ、読みを修正するか予備載荷の行を削除してください。",
    ),
    "second_test": (
        'the settlement starts again at {after:.2f} mm after {before:.2f} mm, and what follows is no reloading of the same ground. If another test starts here, name each in a column "Test". If the gauges were reset, correct the readings from here on.',
        "沈下量が {before:.2f} mm の後 {after:.2f} mm から始まり直しており、同じ地盤の再載荷とは考えられません。ここから別の試験であれば「測点」の列で区別してください。変位計を合わせ直した場合は、以降の読みを補正してください。",
    ),
    "failure_in_doubt": (
        "the settlement goes from {before:.2f} to {after:.2f} mm, and failure at {pressure:.0f} kN/m² depends on this reading. Correct it; or, if it is right, rule with `ultimate_kpa={pressure:.0f}` or `not_reached`.",
        "沈下量が {before:.2f} mm から {after:.2f} mm に変わっており、{pressure:.0f} kN/m² を極限とするかどうかがこの読みに左右されます。読みを修正するか、正しければ `ultimate_kpa={pressure:.0f}` か `not_reached` を指定してください。",
    ),
    "time_unreadable": (
        '"{value}" is not a time. Write the whole column as minutes, or as h:mm or h:mm:ss.',
        "「{value}」は時間として読めません。列全体を分の数値か、時:分（時:分:秒）で記入してください。",
    ),
    "single_step": (
        "{name} has a single load step, or none, and gives no curve. It takes at least two rising loads with their settlements.",
        "{name} は載荷段階が 1 つ以下で、曲線になりません。荷重を増やした段階と沈下量が 2 つ以上必要です。",
    ),
    "step_unread": (
        "the step of {pressure:.0f} kN/m² has no usable gauge reading. Fill one in, or delete the step's lines.",
        "{pressure:.0f} kN/m² の段階に使用できる沈下量の読みがありません。記入するか、この段階の行を削除してください。",
    ),
    "no_zero_reading": (
        "{name} has no gauge reading before loading. Fill in the first line.",
        "{name} には載荷前の変位計の読みがありません。最初の行に記入してください。",
    ),
    "kv_range_outside": (
        "`kv_range_kpa` is {given}. Give two rising pressures on the curve, from {low:.0f} to {high:.0f} kN/m².",
        "`kv_range_kpa` が {given} になっています。曲線上の 2 つの載荷圧力（{low:.0f}～{high:.0f} kN/m²）を小さい順に指定してください。",
    ),
    "load_and_pressure_disagree": (
        "{load} kN on this plate is {ours:.0f} kN/m², but the table says {written:.0f}. Check the plate's size and shape, or choose with `columns[load]=` or `columns[pressure]=`.",
        "荷重 {load} kN はこの載荷板で {ours:.0f} kN/m² ですが、表では {written:.0f} です。載荷板の寸法と形状を確認するか、`columns[load]=` か `columns[pressure]=` で一方を無視してください。",
    ),
}

LABELS = {
    "cmd_plate_analyze": (
        "kv, ultimate bearing capacity, K30, Ev1 and Ev2 from a record.",
        "測定記録から地盤反力係数、極限支持力、K30、Ev1、Ev2 を求めます。",
    ),
    "cmd_plate_plan": (
        "The loading schedule and field form for a planned maximum.",
        "計画最大荷重から載荷計画と記録用紙を作ります。",
    ),
    "opt_plate_size": ("The plate's diameter, or a square plate's side.", "載荷板の直径（正方形では一辺）。"),
    "opt_plate_shape": ("The plate's shape (default round).", "載荷板の形状。round（円形、既定）か square（正方形）。"),
    "opt_plate_settlement": (
        "The settlement at which K is read (default 1.25; 2.5 for asphalt pavements).",
        "K を求める沈下量（既定は 1.25、アスファルト舗装では 2.5）。",
    ),
    "opt_plate_kv_range": (
        "The pressures between which kv is taken, in kN/m², instead of our choice.",
        "kv を求める載荷圧力の範囲 (kN/m²)。自動判定より優先します。",
    ),
    "opt_plate_ultimate": (
        "The ultimate bearing capacity in kN/m², as where the crew could load no further.",
        "極限支持力 (kN/m²)。載荷を続けられなかった場合などに指定します。",
    ),
    "opt_plate_not_reached": (
        "Rule that the ultimate bearing capacity was not reached.",
        "極限支持力には達していないものとします。",
    ),
    "opt_plate_name": ("A name for the test, such as its station.", "試験の名前（測点名など）。"),
    "opt_plate_reaction_kn": ("The reaction that was available, to check it.", "用意した反力（基準との照合用）。"),
    "opt_plate_load_cell": ("The load cell's capacity, to check it.", "荷重計の容量（基準との照合用）。"),
    "opt_plate_loading": ("The method of loading, for the report.", "報告書に記載する載荷方法。"),
    "opt_plate_reaction": ("What gave the reaction, for the report.", "報告書に記載する反力装置。"),
    "opt_plate_ground": ("What was seen of the ground, for the report.", "報告書に記載する地盤の観察結果。"),
    "opt_plate_groundwater": ("What was seen of the groundwater, for the report.", "報告書に記載する地下水の状況。"),
    "opt_plate_max_pressure": ("The planned maximum pressure, in kN/m².", "計画最大載荷圧力 (kN/m²)。"),
    "opt_plate_max_load": ("The planned maximum as a load, instead.", "計画最大荷重（載荷圧力の代わり）。"),
    "opt_plate_steps": ("Equal steps to the maximum (5 to 8; default 8).", "最大荷重までの段階数（5～8、既定は 8）。"),
    "opt_plate_cycles": ("Loading cycles (default 1).", "載荷サイクル数（既定は 1）。"),
    "sample_plate": (
        "A plate load test in three cycles, with four gauges (simulated)",
        "3 サイクル、変位計 4 個の平板載荷試験（模擬データ）",
    ),
    "pressure": ("pressure (kN/m²)", "載荷圧力 (kN/m²)"),
    "gauge": ("gauge reading", "変位計の読み"),
    "settlement": ("settlement", "沈下量"),
    "step": ("step", "段階"),
    "clock": ("time of day", "時刻"),
    "side": ("side of the plate", "載荷板の一辺"),
    "radius": ("radius of the plate", "載荷板の半径"),
    "shape": ("plate shape", "載荷板の形状"),
    "plate_minutes": ("the time (min)", "時間 (min) "),
    "plate_step_count": ("the number of steps", "段階数"),
    "plate_cycle_count": ("the number of cycles", "サイクル数"),
    "plate_max_pressure": ("the planned maximum (kN/m²)", "計画最大載荷圧力 (kN/m²) "),
    "plate_set_settlement": ("the set settlement (mm)", "K を求める沈下量 (mm) "),
    "plate_kv_from": ("the start of kv's range", "kv の範囲の始点"),
    "plate_kv_to": ("the end of kv's range", "kv の範囲の終点"),
    "plate_ultimate": ("the ultimate bearing capacity (kN/m²)", "極限支持力 (kN/m²) "),
    "plate_reaction_kn": ("the reaction (kN)", "反力 (kN) "),
    "plate_load_cell_kn": ("the load cell's capacity (kN)", "荷重計の容量 (kN) "),
    "plate_title": ("Plate load test", "地盤の平板載荷試験"),
    "plate_summary_title": ("Plate load tests: summary", "平板載荷試験結果一覧"),
    "plate_record_title": ("Plate load test: record", "平板載荷試験 測定記録"),
    "plate_record_tab": ("{name} record", "{name} 記録"),
    "plate_test": ("Test", "試験名"),
    "plate_size": ("Plate", "載荷板"),
    "plate_round": ("Plate diameter", "載荷板直径"),
    "plate_square": ("Square plate side", "載荷板の一辺"),
    "plate_area": ("Plate area", "載荷板面積"),
    "plate_pressure": ("Pressure", "載荷圧力"),
    "plate_settlement": ("Settlement", "沈下量"),
    "plate_mean_settlement": ("Mean settlement", "平均沈下量"),
    "plate_residual": ("Residual", "残留沈下量"),
    "plate_elapsed": ("Time from start", "開始からの時間"),
    "plate_step_time": ("Time", "経過時間"),
    "plate_gauge": ("Gauge {no}", "変位計 {no}"),
    "plate_cycle": ("Cycle", "サイクル"),
    "plate_cycles": ("Cycles", "サイクルごとの結果"),
    "plate_steps": ("Steps", "段階ごとの結果"),
    "plate_readings": ("Readings, as settlement from zero", "測定値（初期値からの沈下量）"),
    "plate_kind": ("Kind", "区分"),
    "plate_hold": ("Held", "保持時間"),
    "plate_peak": ("Peak pressure", "最大載荷圧力"),
    "plate_unloaded_to": ("Unloaded to", "除荷後の圧力"),
    "plate_reloading_slope": ("Reloading slope", "再載荷の勾配"),
    "plate_step_start": ("zero", "初期値"),
    "plate_step_preload": ("preload", "予備載荷"),
    "plate_step_loading": ("loading", "載荷"),
    "plate_step_unloading": ("unloading", "除荷"),
    "plate_step_reloading": ("reloading", "再載荷"),
    "plate_load_settlement": ("Load and settlement", "載荷圧力－沈下量"),
    "plate_load_residual": ("Load and residual settlement", "載荷圧力－残留沈下量"),
    "plate_time_load": ("Time and load", "時間－載荷圧力"),
    "plate_time_settlement": ("Time and settlement", "時間－沈下量"),
    "plate_secants": ("Secant of each step", "各段階の割線勾配"),
    "plate_chart_key": (
        "On the load-settlement curve, the sloping dashed line is kv, and red marks end its range. An upright dashed line is the ultimate bearing capacity.",
        "載荷圧力－沈下量曲線の斜めの破線は kv、赤い印はその範囲の両端、縦の破線は極限支持力です。",
    ),
    "plate_kv_other_units": ("In other units", "他の単位で"),
    "plate_kv_symbol": ("kv", "kv"),
    "plate_kv": ("Subgrade reaction kv", "地盤反力係数 kv"),
    "plate_ultimate_label": ("Ultimate bearing capacity", "極限支持力"),
    "plate_not_reached": ("not reached, at least {pressure} kN/m²", "未到達（{pressure} kN/m² 以上）"),
    "plate_pressure_at": ("Pressure at {settlement} mm", "沈下量 {settlement} mm の載荷圧力"),
    "plate_seating": ("Seating pressure, deducted for K", "初期荷重（K の計算で控除）"),
    "plate_averaged": (
        "The settlement is the mean of these columns of the record: {headings}.",
        "沈下量は、記録の次の列の平均です: {headings}",
    ),
    "plate_k_at": ("K at {settlement} mm", "沈下量 {settlement} mm の K"),
    "plate_kv_found": (
        "kv is taken from {low} to {high} kN/m², the first straight part of the virgin curve.",
        "kv は、処女載荷曲線の最初の直線部分（{low}～{high} kN/m²）から求めました。",
    ),
    "plate_kv_by_engineer": (
        "kv is taken from {low} to {high} kN/m², a range set by the engineer.",
        "kv は、技術者が指定した範囲（{low}～{high} kN/m²）から求めました。",
    ),
    "plate_bedding": (
        "The first step, swollen by bedding, is left out of kv.",
        "なじみの影響を含む最初の段階は、kv の計算から除きました。",
    ),
    "plate_ultimate_by_engineer": (
        "The ultimate bearing capacity is as set by the engineer.",
        "極限支持力は技術者の判断によるものです。",
    ),
    "plate_ev_note": (
        "Ev1 and Ev2 are in the manner of DIN 18134, with no claim of conformance.",
        "Ev1、Ev2 は DIN 18134 の考え方による参考値で、規格への適合を示すものではありません。",
    ),
    "plate_no_departures": ("None found in the record.", "記録からは認められません。"),
    "plate_departure_count": ("Departures", "基準との相違"),
    "plate_report_loading": ("Loading method", "載荷方法"),
    "plate_report_reaction": ("Reaction", "反力装置"),
    "plate_report_ground": ("Ground", "地盤の状況"),
    "plate_report_groundwater": ("Groundwater", "地下水の状況"),
    "plate_plan_title": ("Plate load test: plan", "平板載荷試験 載荷計画"),
    "plate_plan_tab": ("plan", "載荷計画"),
    "plate_form_title": ("Plate load test: field form", "平板載荷試験 記録用紙"),
    "plate_form_tab": ("Field form", "記録用紙"),
    "plate_planned_pressure": ("Planned maximum pressure", "計画最大載荷圧力"),
    "plate_planned_load": ("Planned maximum load", "計画最大荷重"),
    "plate_preload": ("Preload, at most", "予備載荷の上限"),
    "plate_duration": ("Holding time in all", "荷重保持時間の合計"),
    "plate_equipment": ("Equipment needed", "必要な装置"),
    "plate_cell_from": ("Load cell, at least", "荷重計の容量（下限）"),
    "plate_cell_to": ("Load cell, at most", "荷重計の容量（上限）"),
    "plate_least_reaction": ("Reaction, at least", "反力（下限）"),
    "plate_read_at": ("Read at", "測定時間"),
    "plate_plan_how": (
        "Seat the plate with the preload, take it off, and read the four gauges as step 0. `pfwd plate analyze` reads the filled-in form (.xlsx or .csv).",
        "予備載荷で載荷板をなじませて除荷し、変位計 4 個の初期値を段階 0 に記入します。記入した記録用紙（.xlsx、.csv）は pfwd plate analyze で解析できます。",
    ),
}
