"""Words of the drop test, its data sheet and its record sheet."""

WARNINGS = {
    "drop_unreadable": (
        "{where}: {problem}. Drop {no} is set aside. Correct the line to use it.",
        "{where}: {problem}。No.{no} は除外しました。使う場合はこの行を修正してください。",
    ),
    "marked_ng": ("Drop {no} is marked NG, and is set aside.", "No.{no} は NG の指定により除外しました。"),
    "rebound": (
        "Drop {no} is set aside as a rebound or a false trigger: its load of {load:.0f} N is far below the {usual:.0f} N of its height.",
        "No.{no} は荷重 {load:.0f} N が同じ高さの {usual:.0f} N より極端に小さいため、リバウンドか誤トリガーとして除外しました。",
    ),
    "load_spike": (
        "Drop {no} is set aside: its load of {load:.0f} N is far above the {usual:.0f} N of the others at its height.",
        "No.{no} は荷重 {load:.0f} N が同じ高さの {usual:.0f} N より極端に大きいため除外しました。",
    ),
    "deflection_outlier": (
        "Drop {no} is set aside: its deflection is {percent:+.0f} % off the others at its height, which has drops to spare.",
        "No.{no} は変位量が同じ高さの他の値と {percent:+.0f} % 異なり、落下回数に余裕があるため除外しました。",
    ),
    "deflection_doubtful": (
        "Drop {no} is used, although its deflection is {percent:+.0f} % off the others at its height. If it was bad, mark it NG in the record sheet.",
        "No.{no} は変位量が同じ高さの他の値と {percent:+.0f} % 異なりますが、平均に含めています。不良であれば記録シートで NG にしてください。",
    ),
    "comment_doubtful": (
        'Drop {no} has the comment "{comment}", which does not set it aside. If it was bad, write NG.',
        "No.{no} に「{comment}」とありますが、この記載では除外していません。不良であれば NG と記入してください。",
    ),
    "sheet_limit_overruled": (
        "{sheet} asks for a K30 of {written:g} MN/m³, but the stations were judged by the laxer {used:g} MN/m³ that was given. To use the sheet's limit, leave out {option} or the specification.",
        "{sheet} の規格値は K30 {written:g} MN/m³ ですが、指定されたそれより緩い {used:g} MN/m³ で判定しました。記録シートの規格値を使うには、{option} や規格の指定を外してください。",
    ),
    "soil_differs": (
        'The material is given as "{material}", but K30 is worked out for {used}. Check the soil class.',
        "地盤材料は「{material}」ですが、K30相当値は{used}として求めています。土質区分を確認してください。",
    ),
    "factor_not_used": (
        '{where}: "{text}" suggests a γ of {factor}, but K30 of {name} is worked out with a γ of {used}. Check the soil or the factor.',
        "{where}: 「{text}」からは換算係数 γ = {factor} と読めますが、{name} の K30相当値は γ = {used} で求めています。土質区分か換算係数を確認してください。",
    ),
    "soil_not_used": (
        '{where}: "{value}" is not loam, sand or gravel, so it does not choose the factor. Check the soil that K30 is for.',
        "{where}: 「{value}」は粘性土・砂系・礫系のいずれでもないため、換算係数の選択に使っていません。K30相当値の土質区分を確認してください。",
    ),
    "soil_varies": (
        "The soil, factor or limit changes within the station. Those of its first drop are used.",
        "測点の途中で土質区分・換算係数・規格値のいずれかが変わっています。最初の落下のものを使いました。",
    ),
    "data_sheet_differs": (
        "The workbook shows {name} {shown:.2f}, but its readings give {computed}. The readings are used. A formula may have been typed over, or a number entered as text. Set drops aside in the NG column, and choose the method in the working to the right.",
        "ブックの {name} は {shown:.2f} ですが、測定値からは {computed} になります。測定値から計算し直しました。数式が上書きされたか、数値が文字列で入力された可能性があります。除外は NG 欄で、算定方法は右側の計算欄で指定してください。",
    ),
    "instrument_mismatch": (
        "{where}: the instrument's K or E for drop {no} does not follow from its load and deflection. Check the line for a typing or copying error.",
        "{where}: No.{no} の指示計の K 値または E 値が、荷重と変位量からの計算と合いません。入力ミスやコピーの誤りがないか確認してください。",
    ),
    "plate_mismatch": (
        "The plate is stated as {stated} mm, but the instrument's K or E was computed for {implied} mm. {used} mm is used. Check which plate was fitted.",
        "載荷板の直径は {stated} mm と指定されていますが、指示計の K・E 値は {implied} mm で計算されています。{used} mm で計算しました。使用した載荷板を確認してください。",
    ),
    "plate_unlisted": (
        "The instrument's K implies a plate of {plates} mm, which is not a usual size. Confirm it with `plate_mm`.",
        "指示計の K 値から求めた載荷板の直径 {plates} mm は、標準の寸法ではありません。`plate_mm` で確定してください。",
    ),
    "poisson_mismatch": (
        "Poisson's ratio is stated as {stated}, but the instrument's E was computed with {implied}. {used} is used.",
        "ポアソン比は {stated} と指定されていますが、指示計の E 値は {implied} で計算されています。{used} で計算しました。",
    ),
    "poisson_assumed": (
        "Poisson's ratio is not given, so E uses {value}. Set it with `poisson`. K does not depend on it.",
        "ポアソン比の指定がないため、E は {value} で計算しました。`poisson` で指定できます（K には影響しません）。",
    ),
    "poisson_varies": (
        "Poisson's ratio changes within the station ({values}). {used} is used for all its drops.",
        "測点の途中でポアソン比が変わっています（{values}）。すべて {used} で計算しました。",
    ),
    "rows_sorted": (
        "The rows were out of order, and were sorted by drop number.",
        "行の順序が乱れていたため、データ番号順に並べ替えました。",
    ),
    "numbers_missing": (
        "The file has no drop {drops}. Check that no line was lost.",
        "データ番号 {drops} がファイルにありません。行が抜けていないか確認してください。",
    ),
    "offsets_unknown": (
        "No modulus from the outer sensors {sensors}. Give their distances from the plate's centre with `offsets_cm`.",
        "外部センサー {sensors} の位置が不明のため、その変形係数は求めていません。載荷板中心からの距離を `offsets_cm` で指定してください。",
    ),
    "height_redone": (
        "Drops {drops} are set aside: the same height was done again. If they should count, say so on a record sheet.",
        "データ番号 {drops} は、同じ高さをやり直しているため除外しました。採用する場合は記録シートで指定してください。",
    ),
    "grouping_uncertain": (
        "The drops could also be grouped as {other}{outcome}. Check against your notes, and confirm or correct a draft from `pfwd record-sheet`.",
        "{other} という区分も考えられます{outcome}。野帳と照合し、pfwd record-sheet の下書きで確定または修正してください。",
    ),
    "grouping_unusual": (
        "These drops are taken as a station, but are unlike the usual ones and could be trial drops, with no K or verdict. Confirm with a record sheet.",
        "測点とみなしましたが、通常の手順と異なり、予備試験（K 値・判定の対象外）の可能性もあります。記録シートで確定してください。",
    ),
    "trial_or_height": (
        "Drops {drops} are taken as trial drops and were not judged, but could be a station{outcome}. Confirm with a record sheet.",
        "データ番号 {drops} は予備試験とみなして判定していませんが、測点の可能性もあります{outcome}。記録シートで確定してください。",
    ),
    "no_stations": (
        "Every drop is a trial drop, so there is no station.",
        "すべて予備試験のデータで、測点がありません。",
    ),
    "station_name_repeated": (
        'More than one station is called "{name}", or its plate changes midway. Each is evaluated on its own.',
        "「{name}」という測点が複数あるか、途中で載荷板が変わっています。別々に計算しました。",
    ),
    "record_sheet_name": (
        "{sheet} is headed File No. {written}, and is used for {file}. Check that they belong together.",
        "{sheet} の File No. は {written} ですが、{file} に適用しました。対応が正しいか確認してください。",
    ),
    "record_sheet_richer": (
        "{sheet} has a factor, a limit or several soils, which a drafted form does not carry. Keep that sheet, or copy them over.",
        "{sheet} にある換算係数・規格値・測点ごとの土質区分は、下書きには引き継がれません。元の記録シートを使うか、書き写してください。",
    ),
    "record_sheet_absent": (
        "The record sheet has a note for drop {drops}, which is not in the file.",
        "記録シートにある データ番号 {drops} が測定ファイルにありません。",
    ),
    "record_sheet_short": (
        "{sheet} does not cover drops {drops}, so their grouping is guessed.",
        "{sheet} に データ番号 {drops} の記載がないため、その測点・落下高さの区分は推定しました。",
    ),
    "few_drops": (
        "The height with drops {drops} has {used} to average, where {wanted} are wanted.",
        "データ番号 {drops} の高さは、平均に使える落下が {used} 回です（必要 {wanted} 回）。",
    ),
    "wide_scatter": (
        "The deflections of drops {drops} scatter by {percent:.1f} % (over {limit} %). Check that the plate was well seated.",
        "データ番号 {drops} の変位量の変動係数が {percent:.1f} % で、{limit} % を超えています。載荷板の据付けを確認してください。",
    ),
    "load_scatter": (
        "The loads of drops {drops} scatter by {percent:.1f} %. Check that they are all from one height.",
        "データ番号 {drops} の荷重の変動係数が {percent:.1f} % あります。すべて同じ落下高さか確認してください。",
    ),
    "plate_too_small": (
        "The {plate} mm plate is too small for {grain} mm grains, which need {needed} mm or more.",
        "最大粒径 {grain} mm に対して載荷板 {plate} mm は小さすぎます（{needed} mm 以上が必要）。",
    ),
    "no_usable_drops": (
        "No drop is left to average after the seating drop and those set aside, so there is no K_P.FWD or E_P.FWD. Repeat the test.",
        "予備落下と除外したものを除くと平均に使える落下がないため、K_P.FWD 値と E_P.FWD 値は求められません。再測定してください。",
    ),
    "one_height": (
        "One height gives K-TML and E, but no K_P.FWD: that needs heights on both sides of the target deflection.",
        "落下高さが 1 段階のため、K_P.FWD 値は求められません。目標変位量をはさむ複数の高さが必要です。",
    ),
    "line_falls": (
        "Stress does not rise with deflection, or the line gives no positive stress at the target, so there is no K_P.FWD. Check the grouping, or repeat the test.",
        "変位量とともに載荷応力が増加していないか、目標変位量での応力が正にならないため、K_P.FWD 値は求められません。測点・落下高さの区分を確認するか、再測定してください。",
    ),
    "not_on_a_line": (
        "The heights do not lie on a line: the two-point value differs from the line's by {percent:.1f} %.",
        "各高さの点が直線に乗っていません。2 点補間の値と回帰直線の値が {percent:.1f} % 異なります。",
    ),
    "target_not_bracketed": (
        "The target of {target:.3f} mm is outside the measured {low:.3f} to {high:.3f} mm, so K is extrapolated. Add a height on the other side.",
        "目標変位量 {target:.3f} mm が測定範囲 {low:.3f}～{high:.3f} mm の外にあり、K 値は外挿です。目標をはさむ高さを追加してください。",
    ),
    "few_heights": (
        "There are only {count} heights; the procedure asks for three or more.",
        "落下高さが {count} 段階しかありません（3 段階以上が標準です）。",
    ),
    "poor_repeatability": (
        "The scatter of the drops leaves K uncertain by {percent:.0f} % (one standard deviation).",
        "落下ごとのばらつきにより、K 値に {percent:.0f} %（標準偏差）の不確かさがあります。",
    ),
}

ERRORS = {
    "plate_missing": (
        "{file}: the plate diameter is not stated, and the file has no K that gives it. Add `plate_mm=MM`.",
        "{file}: 載荷板の直径の記載がなく、K 値からも求められません。`plate_mm=MM` で指定してください。",
    ),
    "no_usable_rows": ("{file} has no usable drop. {first}", "{file} に使えるデータがありません。{first}"),
    "soil_unknown": (
        '"{value}" is not a soil class that has a factor. Write loam, sand or gravel; or leave it blank, and give the factor.',
        "土質区分「{value}」の換算係数を決められません。粘性土・砂系・礫系のいずれかを記入するか、空欄にして換算係数を指定してください。",
    ),
    "range_became_date": (
        'the drop number "{value}" looks like a range such as 1-6 that Excel turned into a date. Type it as 1~6.',
        "Data No. の「{value}」は、1-6 のような範囲を Excel が日付に変換したものと思われます。1～6 のように入力してください。",
    ),
    "ng_in_range": (
        '"{comment}" would set aside all of drops {first} to {last}. Give the bad drop a row of its own, with its number and NG.',
        "「{comment}」では、データ番号 {first}～{last} がすべて除外されます。不良の落下だけの行を追加し、その番号と NG を記入してください。",
    ),
    "output_is_card": (
        "{file} holds readings that pfwd did not write as a result, and was left as it is. Choose another name.",
        "{file} は測定データのファイルのため、上書きしませんでした。別の名前を指定してください。",
    ),
    "card_is_history": (
        "{file} holds time histories, not one line a drop. Take its peaks with pfwd wave FILE -o peaks.csv, and analyse those.",
        "{file} は 1 行 1 落下のデータではなく、時刻歴波形です。pfwd wave FILE -o peaks.csv でピーク値を取り出してから解析してください。",
    ),
    "too_many_drops": (
        "{file} has more than the limit of {limit} drops. Split the file.",
        "{file} のデータ数が上限の {limit} を超えています。ファイルを分割してください。",
    ),
    "columns_ambiguous": (
        "{file} has no header, and its columns can be read in two ways. Choose with {one} or {other}.",
        "{file} には見出しがなく、列の解釈が 2 通りあります。「{one}」か「{other}」を指定してください。",
    ),
    "limit_needs_soil": (
        "A verdict on K30 needs the soil. Add `soil` loam, sand or gravel, or `factor`.",
        "K30 の判定には土質が必要です。`soil`（loam、sand、gravel）か `factor` を指定してください。",
    ),
    "limit_needs_heights": (
        "`procedure=single-height` gives E and no K30, so `min_k30` cannot be judged. Leave one of them out.",
        "`procedure=single-height` では K30 を求めないため、`min_k30` の判定はできません。どちらかを外してください。",
    ),
    "record_sheets_several": (
        "{file} has more than one record sheet: {sheets}. Remove the old one, or choose with `record_sheet`.",
        "{file} の記録シートが複数あります: {sheets}。古いものを削除するか、`record_sheet` で指定してください。",
    ),
    "record_sheet_other_file": (
        "{sheet} is the record sheet for {written}, not for {file}. Use the right sheet, or correct its File No.",
        "{sheet} は {written} の記録シートで、{file} のものではありません。正しい記録シートを使うか、File No. を修正してください。",
    ),
    "record_sheet_other_loads": (
        "The drops on the record sheet {sheet} are not those of {file}, so it seems to be for another file. Use the right sheet, or draft one with `pfwd record-sheet`.",
        "記録シート {sheet} のデータが {file} と一致しません。別のファイルのものと思われます。正しい記録シートを使うか、pfwd record-sheet で作り直してください。",
    ),
    "record_sheet_no_drop": (
        "the record sheet has drop {no}, but the file has only {drops}. Is the sheet for another file? Use the right one, or correct the number.",
        "記録シートに No.{no} がありますが、測定ファイルには データ番号 {drops} しかありません。別のファイルの記録シートでないか確認するか、番号を修正してください。",
    ),
    "record_sheet_twice": (
        "drop {no} is on the record sheet twice. Remove one row.",
        "No.{no} が記録シートに 2 回あります。一方の行を削除してください。",
    ),
    "record_sheet_columns": (
        "{file}: a record sheet needs one column Data No., and Test No., Drop height or Comment, each once. Correct its header (found: {headings}).",
        "{file}: 記録シートには Data No. の列と、Test No.、落下高さ、Comment のいずれかの列が 1 つずつ必要です。見出しを修正してください（現在の見出し: {headings}）。",
    ),
    "record_sheet_order": (
        "{sheet}: the rows run backward, so it is unclear what a blank cell repeats. Sort them by Data No.",
        "{sheet}: 行が逆順のため、空欄がどの値を引き継ぐのか判断できません。Data No. の昇順に並べてください。",
    ),
    "data_sheet_changed": (
        "the rows or columns of this data sheet were changed, so it cannot be read back safely. Undo that, or correct the card's CSV and write the sheet again.",
        "このデータシートは行や列の構成が変更されているため、正しく読み戻せません。変更を元に戻すか、元の CSV を修正して出力し直してください。",
    ),
    "data_sheet_record": (
        "{file} is a data sheet, which has its own grouping. Leave `record_sheet` out, and correct the workbook itself.",
        "{file} はデータシートで、測点・落下高さの区分はすでに決まっています。`record_sheet` を外し、ブックを直接修正してください。",
    ),
}

LABELS = {
    "soil": ("soil class", "土質区分"),
    "k": ("K-TML", "K-TML"),
    "e": ("E-TML", "E-TML"),
    "outer": ("outer deflection", "外部センサーの変位量"),
    "factor": ("Factor γ", "換算係数 γ"),
    "min_k30": ("Least K30", "K30 の規格値"),
    "max_grain": ("largest grain (mm)", "最大粒径 (mm)"),
    "seating_drops": ("seating drops", "平均に含めない落下回数"),
    "drop_title": ("Portable FWD test data", "小型FWD試験データ"),
    "drop_summary_title": ("Portable FWD test: summary", "小型FWD試験結果一覧"),
    "drop_plate": ("Plate diameter", "載荷板の直径"),
    "drop_plate_short": ("Plate", "載荷板"),
    "drop_weight": ("Weight", "重錘質量"),
    "drop_height": ("Drop height", "落下高さ"),
    "drop_load": ("Load", "荷重"),
    "drop_deflection": ("Deflection", "変位量"),
    "drop_stress": ("Stress", "載荷応力"),
    "drop_k": ("Subgrade reaction\nK_TML", "地盤反力係数\nK_TML値"),
    "drop_e": ("Modulus\nE_TML", "変形係数\nE_TML値"),
    "drop_use": ("Use", "採否"),
    "role_seating": ("seating", "予備落下"),
    "role_used": ("used", "採用"),
    "role_rejected": ("set aside", "除外"),
    "role_trial": ("trial", "予備試験"),
    "drop_target": ("Target deflection", "目標変位量"),
    "drop_stress_at": ("Stress at a deflection of {target} mm", "変位量 {target} mm の載荷応力"),
    "drop_k_pfwd": ("Subgrade reaction K_P.FWD", "地盤反力係数 K_P.FWD値"),
    "drop_k30": ("Subgrade reaction, K30 equivalent", "地盤反力係数 K30相当値"),
    "drop_k30_short": ("K30", "K30相当値"),
    "drop_k30_if": ("K30 if {soil} (γ {factor})", "K30相当値（{soil} γ={factor}）"),
    "drop_k30_soil": ("K30\nif {soil}", "K30相当値\n{soil}"),
    "drop_e_pfwd": ("Modulus E_P.FWD", "変形係数 E_P.FWD値"),
    "drop_sd": ("Repeatability of K_P.FWD (1 s.d.)", "K_P.FWD値の繰返し精度（標準偏差）"),
    "drop_fit": ("Method", "算定方法"),
    "drop_fit_choice": ("Choice of method", "算定方法の指定"),
    "fit_auto": ("auto", "自動"),
    "fit_regression": ("regression", "回帰直線"),
    "fit_two-point": ("two-point", "2点補間"),
    "fit_extrapolated": ("extrapolated", "外挿"),
    "drop_line": ("Line", "回帰直線"),
    "drop_slope": ("Slope", "傾き"),
    "drop_intercept": ("Intercept", "切片"),
    "drop_by_line": ("K_P.FWD by the line", "回帰直線による K_P.FWD値"),
    "drop_by_two": ("K_P.FWD by two points", "2点補間による K_P.FWD値"),
    "drop_below": ("Below the target", "目標以下"),
    "drop_above": ("Above the target", "目標以上"),
    "drop_points": ("Mean of each height", "各高さの平均"),
    "drop_at_target": ("Stress at the target", "目標変位量での載荷応力"),
    "drop_drops": ("Drops", "データ番号"),
    "drop_others": ("Drops outside the stations", "測点以外のデータ"),
    "drop_outer": ("Outer sensors", "外部センサー"),
    "drop_sensor": ("Sensor", "センサー"),
    "drop_offset": ("Offset", "中心からの距離"),
    "drop_modulus": ("Modulus E", "変形係数 E"),
    "grouping_without": ("{heights} (without {set_aside})", "{heights}（{set_aside} は除外）"),
    "outcome_no_k": (", which gives no K_P.FWD", "（その場合 K_P.FWD 値は求まりません）"),
    "outcome_e": (
        ", which gives no K_P.FWD and an E_P.FWD of {e:.1f} MN/m²",
        "（その場合 K_P.FWD 値は求まらず、E_P.FWD 値は {e:.1f} MN/m²）",
    ),
    "outcome_k": (", which gives K_P.FWD {k:.1f} MN/m³", "（その場合 K_P.FWD 値は {k:.1f} MN/m³）"),
    "outcome_k30": (
        ", which gives K_P.FWD {k:.1f} and K30 {k30:.1f} MN/m³",
        "（その場合 K_P.FWD 値は {k:.1f}、K30相当値は {k30:.1f} MN/m³）",
    ),
    "outcome_passes": (
        ", which gives K_P.FWD {k:.1f} and K30 {k30:.1f} MN/m³, and passes",
        "（その場合 K_P.FWD 値は {k:.1f}、K30相当値は {k30:.1f} MN/m³ で合格）",
    ),
    "outcome_fails": (
        ", which gives K_P.FWD {k:.1f} and K30 {k30:.1f} MN/m³, and fails",
        "（その場合 K_P.FWD 値は {k:.1f}、K30相当値は {k30:.1f} MN/m³ で不合格）",
    ),
    "outcome_decides": (
        "{outcome}. The verdict depends on the grouping, so the station has not passed",
        "{outcome}。区分によって判定が変わるため、この測点は合格としていません",
    ),
    "drop_some_unconfirmed": (
        "NOT PASSED: at {names}, K30 meets the limit of {limit} MN/m³ only if the guessed grouping is right. Confirm it with a record sheet.",
        "判定保留: {names} の K30相当値が規格値 {limit} MN/m³ を満たすのは、推定した区分が正しい場合に限られます。記録シートで確定してください。",
    ),
    "drop_incomplete": (
        "NOT PASSED: some drops may be a station, and were not judged. Confirm the grouping with a record sheet.",
        "判定保留: 測点の可能性があるデータを判定していません。記録シートで測点・落下高さの区分を確定してください。",
    ),
    "drop_guessed": (
        "The grouping into stations and heights was guessed from the readings, and is not confirmed by a record sheet.",
        "測点・落下高さの区分は、測定値から推定したもので、記録シートによる確認はされていません。",
    ),
    "drop_guessed_hint": (
        "To name, confirm or correct the stations: pfwd record-sheet {file}",
        "測点名の記入、区分の確定・修正: pfwd record-sheet {file}",
    ),
    "drop_no_soil": (
        "No soil was given, so K30 is shown for all three. Choose with `soil` loam, sand or gravel.",
        "土質の指定がないため、K30相当値を 3 種類とも示しました。`soil` loam（粘性土）、sand（砂系）、gravel（礫系）で指定できます。",
    ),
    "drop_uniform": (
        "E is for a uniform pressure (a flexible plate).",
        "E は等分布荷重（たわみ性載荷板）の式によります。",
    ),
    "drop_static": (
        "Warnings, repeatability and outer sensors do not follow corrections made here. Run pfwd analyze on this workbook to renew them.",
        "注意事項、繰返し精度、外部センサーの値は、このブックでの修正に追従しません。このブックを pfwd analyze に渡すと更新できます。",
    ),
    "drop_all_pass": (
        "PASS: every station has a K30 of {limit} MN/m³ or more.",
        "合格: すべての測点で K30相当値が {limit} MN/m³ 以上です。",
    ),
    "drop_some_fail": (
        "FAIL: K30 is under the limit of {limit} MN/m³ at {names}.",
        "不合格: {names} の K30相当値が規格値 {limit} MN/m³ を下回っています。",
    ),
    "drop_some_undecided": (
        "FAIL: there is no K30 to compare with the limit of {limit} MN/m³ at {names}.",
        "不合格: {names} は K30相当値が求まらず、規格値 {limit} MN/m³ を満たすことを確認できません。",
    ),
    "loam": ("loam", "粘性土"),
    "sand": ("sand", "砂系"),
    "gravel": ("gravel", "礫系"),
    "record_title": ("Portable FWD record sheet", "小型FWD試験記録シート"),
    "record_tab": ("Record sheet", "記録シート"),
    "record_plate": ("Plate diameter", "載荷板直径"),
    "record_soil": ("Soil", "土質区分"),
    "record_how": (
        "A blank cell repeats the one above, except Comment. Test No. is a station's name, or trial. NG in Comment sets a drop aside. H1, H2 stand for heights that are not known.",
        "空欄は上の欄と同じです（Comment を除く）。Test No. には測点名か「予備試験」を、不良データの Comment には NG を記入します。H1、H2 は落下高さが未記入の印です。",
    ),
    "record_next": (
        "Correct it, and keep it beside the card as {name}; `pfwd analyze` then finds it.",
        "内容を修正し、測定ファイルと同じフォルダーに {name} として保存すると、pfwd analyze が自動で読み込みます。",
    ),
}
