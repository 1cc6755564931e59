"""Words of field density from raw masses, of lots, and of specifications."""

WARNINGS = {
    "tins_disagree": (
        "{name}: its tins give water contents from {low:.1f} to {high:.1f} %, and their mean was used. Check the masses.",
        "{name}: 容器ごとの含水比が {low:.1f}～{high:.1f} % とばらついています（平均値を採用）。質量を確認してください。",
    ),
    "form_result_differs": (
        "{where}: the form has {theirs} for the {name}, where the readings give {ours:.1f} ({count} point(s) differ). Check that both use the same reference and particle density.",
        "{where}: 帳票の{name}は {theirs} ですが、測定値からは {ours:.1f} になります（不一致 {count} 点）。基準密度と土粒子の密度が同じか確認してください。",
    ),
    "form_limit_stricter": (
        "The form's own limit is stricter, and was applied: {name} {form}, not {given}.",
        "帳票に記載の規格値のほうが厳しいため、そちらを適用しました: {name} {form}（指定値は {given}）",
    ),
    "lots_split": (
        'The points\' names start again at "{label}", so each group was judged as a lot of its own. If they are one lot, give `answers.lots=pool`.',
        "「{label}」の区切りで測点名が繰り返されているため、別々の管理単位として判定しました。同じ管理単位なら `answers.lots=pool` を指定してください。",
    ),
    "dry_of_optimum": (
        "Dense enough, but far dry of the optimum water content of {w_opt:.1f} % (down to {w:.1f} %): {names}. Such fill may settle or soften when it is wetted.",
        "密度は足りていますが、最適含水比 {w_opt:.1f} % より大幅に乾燥側です（最小 {w:.1f} %）: {names}。浸水すると沈下や強度低下のおそれがあります。",
    ),
    "area_unknown": (
        "The lot's area is not known, so only the {points:g} points that {spec} asks for up to {area:g} m² were required. Give the area with `area_m2`.",
        "管理単位の面積が不明のため、{spec} が {area:g} m² 以下に求める {points:g} 点を必要点数としました。面積は `area_m2` で指定してください。",
    ),
    "work_type_unknown": (
        'No specification is called "{name}", so the general limits were applied to it. Write one in pfwd.toml, or give {option}; there are: {names}.',
        "工種「{name}」に当たる規格がないため、共通の規格値を適用しました。pfwd.toml に追加するか、{option} で指定してください（定義済み: {names}）。",
    ),
    "moisture_uncorrected": (
        "The gauge's readings have no moisture correction, which {spec} requires for each material.",
        "RI 計器の測定値に水分補正がされていません。{spec} では材料ごとの水分補正が必要です。",
    ),
    "material_uncorrected": (
        "No moisture correction is known for the material {material}, so its readings are uncorrected.",
        "材料 {material} の水分補正値がないため、補正していません。",
    ),
    "oven_points_disagree": (
        "The oven-dried points of {material} give moisture corrections from {low:.1f} to {high:.1f} %.",
        "材料 {material} の炉乾燥試料から求めた水分補正値が {low:.1f}～{high:.1f} % とばらついています。",
    ),
    "correction_shared": (
        "One moisture correction was applied to several materials: {materials}.",
        "複数の材料に同じ水分補正値を適用しています: {materials}",
    ),
    "correction_stored": (
        "The moisture correction of {materials} was stored in {file}.",
        "{materials} の水分補正値を {file} に保存しました。",
    ),
    "oversize_recorded": (
        "{name}: {share:g} % of the soil was over {size:g} mm and was sieved off before the test, so the curve is that of the finer part alone. To judge the whole fill, correct it with `pfwd density oversize`.",
        "{name}: {size:g} mm を超える礫 {share:g} % を除いて試験しているため、曲線は細粒側だけのものです。盛土全体の判定には `pfwd density oversize` で礫補正をしてください。",
    ),
    "increments_added": (
        '{file}: "{heading}" was read as each reading\'s own settlement, and added up.',
        "{file}: 「{heading}」は沈下量の増分として読み取り、累計しました。",
    ),
    "mean_settlement_differs": (
        "{where}: the form's settlement is {theirs:.2f} mm, but its gauges give {ours:.2f} mm, which was used.",
        "{where}: 帳票の沈下量は {theirs:.2f} mm ですが、変位計の読みからは {ours:.2f} mm になります（後者を採用）。",
    ),
    "plate_step_doubtful": ("{where}: {problem}.", "{where}: {problem}。"),
    "design_not_reached": (
        "{name}: the ground did not fail, but the test stopped short of the {needed:.0f} kN/m² that would prove the design pressure.",
        "{name}: 地盤は破壊していませんが、設計荷重の確認に必要な {needed:.0f} kN/m² まで載荷されていません。",
    ),
    "plate_pass_withheld": (
        "{name}: the design pressure is proven only if the ground had not begun to fail, which is in doubt. Look at the curve, and rule with `ultimate_kpa` or `not_reached`.",
        "{name}: 地盤が破壊し始めていた疑いがあるため、合格とはしていません。曲線を確認し、`ultimate_kpa` か `not_reached` で判断を指定してください。",
    ),
    "plate_no_k30": (
        "{name} gives no K30, which needs a round plate of 300 mm and 1.25 mm of settlement, so it has not passed.",
        "{name} は K30 が求まらないため（直径 300 mm の載荷板と沈下量 1.25 mm が必要）、合格とはしていません。",
    ),
    "departure_road_steps": (
        "The load steps were {low:.0f} to {high:.0f} kN/m², where the road test has {step}.",
        "荷重の刻みが {low:.0f}～{high:.0f} kN/m² です（道路の平板載荷試験は {step} kN/m² 刻み）。",
    ),
    "departure_road_end": (
        "Loading ended at a settlement of {settlement:.2f} mm, before {end} mm.",
        "沈下量が {end} mm に達する前（{settlement:.2f} mm）に載荷を終えています。",
    ),
}

ERRORS = {
    "mass_not_positive": (
        "the {name} is {value}, which is impossible. Correct it.",
        "{name}が {value} になっています。値を確認してください。",
    ),
    "tin_gained_mass": (
        "the tin weighs more dry ({dry} g) than wet ({wet} g). Check whether ma and mb are swapped or mistyped.",
        "乾燥後の質量 mb（{dry} g）が乾燥前の ma（{wet} g）より大きくなっています。入れ違いや誤記がないか確認してください。",
    ),
    "tin_holds_nothing": (
        "the empty tin ({tare} g) weighs as much as the tin with its dry soil ({dry} g). Check mb and mc.",
        "容器の質量 mc（{tare} g）が乾燥土を入れた質量 mb（{dry} g）以上です。mb と mc を確認してください。",
    ),
    "tin_column_missing": (
        "{file}: the tins have no column for the {name}. Name it with {option}.",
        "{file}: {name}の列が見つかりません。{option} で指定してください。",
    ),
    "container_holds_nothing": (
        "the soil with its container ({gross} g) weighs no more than the container ({container} g). Check both.",
        "土と容器の質量（{gross} g）が容器の質量（{container} g）以下です。両方を確認してください。",
    ),
    "sand_gained_mass": (
        "there is more sand after the test ({after} g) than before it ({before} g). Check whether they are swapped or mistyped.",
        "測定後の砂の質量（{after} g）が測定前（{before} g）以上です。入れ違いや誤記がないか確認してください。",
    ),
    "no_sand_in_hole": (
        "the {used} g of sand that were used would not fill the funnel ({funnel} g). Check the masses of sand.",
        "使用した砂（{used} g）が漏斗を満たす砂（{funnel} g）以下です。砂の質量を確認してください。",
    ),
    "no_water_in_hole": (
        "the {water} cm³ of water that were poured would not fill the frame ({frame} cm³). Check both.",
        "注水量（{water} cm³）が枠内の水量（{frame} cm³）以下です。両方を確認してください。",
    ),
    "hole_impossible": (
        "{mass} g of soil from {volume:.0f} cm³ would be {rho_t:.3g} g/cm³. Check this row's masses and their units.",
        "体積 {volume:.0f} cm³ に対して土の質量が {mass} g では、湿潤密度が {rho_t:.3g} g/cm³ になります。この行の質量と単位を確認してください。",
    ),
    "water_contents_disagree": (
        "the water content is written as {written} %, but the tins give {ours:.1f} %. Correct one, or give {option} to use the tins.",
        "含水比の記載は {written} % ですが、容器の質量からは {ours:.1f} % になります。どちらかを直すか、容器の質量を使うなら {option} を指定してください。",
    ),
    "written_value_disagrees": (
        "the {name} is written as {written}, but the row's masses give {ours:.4g}. Correct one, or give {option} to use the masses.",
        "{name}の記載は {written} ですが、この行の質量からは {ours:.4g} になります。どちらかを直すか、質量を使うなら {option} を指定してください。",
    ),
    "reference_rival": (
        'is "{text}" the reference density, or is {used}? Give the right one with {option}, or leave this line out with {skip}.',
        "基準密度は「{text}」と {used} のどちらですか。正しい値を {option} で指定するか、{skip} でこの行を除いてください。",
    ),
    "unread_limit": (
        'is "{text}" a limit for these points? They would fail it. If it is, give it as a limit. If not, give {skip}.',
        "「{text}」はこの測点の規格値ですか。規格値であれば不合格になります。該当するなら規格値として指定し、該当しなければ {skip} を指定してください。",
    ),
    "unread_reference": (
        'does "{text}" mean another reference density for these points? They would fail by it. If it does, write that density in a column for ρdmax. If not, give {skip}.',
        "「{text}」は、この測点の基準密度が異なることを示していますか。その基準密度では不合格になります。該当するなら最大乾燥密度の列に記入し、該当しなければ {skip} を指定してください。",
    ),
    "unread_water": (
        '"{text}" was not read. Is it a water content? The lot would fail with it. If it is, name it with `columns[w]=NAME`. If not, give {skip}.',
        "「{text}」は読み取っていません。含水比であれば不合格になります。含水比なら `columns[w]=NAME` で指定し、そうでなければ {skip} を指定してください。",
    ),
    "unread_correction": (
        '"{text}" was not read. Is this correction in the readings already? The lot would fail with it. If it is, give {skip}. If not, enter the corrected readings.',
        "「{text}」は読み取っていません。この補正を加えると不合格になります。測定値が補正済みなら {skip} を指定し、補正前なら補正後の値を記入してください。",
    ),
    "unread_reading": (
        '"{text}" was not read. Does it hold a dry density? The lot would fail with it. If it does, put it under the same headings as the other readings. If not, give {skip}.',
        "「{text}」は読み取っていません。乾燥密度の測定値であれば不合格になります。測定値なら他の測定値と同じ見出しの下に記入し、そうでなければ {skip} を指定してください。",
    ),
    "mass_may_be_gross": (
        '{file}: is "{soil}" the soil alone, or was it weighed in "{container}"? Choose with one of: {options}.',
        "{file}: 「{soil}」は土だけの質量ですか、「{container}」を含む質量ですか。次のいずれかで指定してください: {options}",
    ),
    "mass_may_be_tare": (
        '{file}: is "{container}" the container in which "{soil}" was weighed? If it is, give both {gross} and {tare}. If not, give {net}.',
        "{file}: 「{container}」は「{soil}」に含まれる容器の質量ですか。そうであれば {gross} と {tare} の両方を、そうでなければ {net} を指定してください。",
    ),
    "trial_doubtful": (
        'does "{label}" ({values}) divide the trial into cases? Taken apart they need other numbers of passes. Give {split} to judge each alone, or {pool} if they are one case.',
        "「{label}」（{values}）は試験ケースの区分ですか。分けると必要な転圧回数が変わります。別々に判定するなら {split}、同じケースなら {pool} を指定してください。",
    ),
    "lots_doubtful": (
        'does "{label}" ({values}) divide the points into lots? Together they pass, but one group alone fails. Give {split} to judge each alone, or {pool} if they are one lot.',
        "「{label}」（{values}）は管理単位の区分ですか。まとめると合格ですが、分けると不合格になる組があります。別々に判定するなら {split}、同じ管理単位なら {pool} を指定してください。",
    ),
    "form_result_fails": (
        "the form has {theirs} for the {name}, where we get {ours:.1f}, and by the form's values the lot fails. Check the reference density and the columns; if the form is wrong, give {option}.",
        "帳票の{name}は {theirs} ですが、計算では {ours:.1f} になり、帳票の値では不合格です。基準密度と列を確認し、帳票が誤りなら {option} を指定してください。",
    ),
    "lot_without_limits": (
        'The lot "{name}" has no limits, while others have. Write a specification for its work type in pfwd.toml, or give {option}.',
        "管理単位「{name}」だけ規格値がありません。その工種の規格を pfwd.toml に追加するか、{option} を指定してください。",
    ),
    "spec_unknown": (
        'There is no specification "{name}". Write it in pfwd.toml as [spec."{name}"], or choose from: {names}.',
        '「{name}」という規格はありません。pfwd.toml に [spec."{name}"] として記載するか、次から選んでください: {names}',
    ),
    "spec_name_taken": (
        '{file}: "{name}" is the name of a specification that pfwd has built in. Give yours another.',
        "{file}: 「{name}」は pfwd に組み込みの規格名です。別の名前にしてください。",
    ),
    "spec_steps": (
        "{file}: each key of {key} must be a positive number, as in {{ 3 = 96, 6 = 95 }}.",
        "{file}: {key} は {{ 3 = 96, 6 = 95 }} のように、正の数をキーにして記載してください。",
    ),
    "spec_without_density": (
        'The specification "{name}" has no limit on density. Add one, such as min_dc_percent, or choose another.',
        "規格「{name}」には密度の規格値がありません。min_dc_percent などを追加するか、別の規格を指定してください。",
    ),
    "spec_needs_soil": (
        "The specification has limits on K30, which needs the soil. Give `soil` or `factor`.",
        "規格には K30 の規格値がありますが、K30 を求めるには土質区分が必要です。`soil` か `factor` を指定してください。",
    ),
    "spec_without_k30": (
        'The specification "{name}" has no limit on K30. Add one, such as min_k30, or choose another.',
        "規格「{name}」には K30 の規格値がありません。min_k30 などを追加するか、別の規格を指定してください。",
    ),
    "correction_too_large": (
        "a moisture correction of {alpha} % would leave {name} with less than no water (it reads {w:.1f} %). Check the correction.",
        "水分補正値 {alpha} % では {name} の含水比が負になります（補正前 {w:.1f} %）。補正値を確認してください。",
    ),
    "correction_not_storable": (
        "A moisture correction is stored under its material's name. Give a correction or oven-dried points, and name the material in the file or with {option}.",
        "水分補正値は材料名ごとに保存します。補正値または炉乾燥含水比を与え、材料名をファイルか {option} で指定してください。",
    ),
    "ring_factor_missing": (
        '{file}: "{heading}" is a proving ring\'s dial, and its factor is not stated. Give it in kN a division with {option}, or in a line above the table.',
        "{file}: 「{heading}」は力計の読みですが、較正係数がありません。1 目盛あたりの kN を {option} で指定するか、表の上に記載してください。",
    ),
    "ring_factor_unit": (
        'what is the unit of the ring\'s factor in "{text}"? Write it as kN/division, or give it with {option}.',
        "「{text}」の較正係数の単位が分かりません。kN/目盛 のように単位を書くか、{option} で指定してください。",
    ),
    "increments_doubtful": (
        '{file}: is "{heading}" ({values}) each step\'s own increment, or the total settlement? It hardly grows with the load. Give {increments} or {totals}.',
        "{file}: 「{heading}」（{values}）は各段階の増分ですか、累計の沈下量ですか。荷重が増えてもほとんど増えていません。{increments} か {totals} を指定してください。",
    ),
    "plate_step_question": (
        "{problem}. Correct the record, or give {option} if it is right.",
        "{problem}。記録を直すか、正しければ {option} を指定してください。",
    ),
    "plate_step_short": (
        "the plate settled {settled:.2f} mm in the step to {pressure:.0f} kN/m², where the steps beside it suggest {expected:.2f} mm. The gauges may have been reset or have stuck, or a load may be mistyped",
        "{pressure:.0f} kN/m² の段階の沈下は {settled:.2f} mm で、前後の段階から見込まれる {expected:.2f} mm より小さすぎます。変位計の盛り替えや引っ掛かり、荷重の誤記の可能性があります",
    ),
    "plate_last_load_high": (
        "the last load, {pressure:.0f} kN/m², is a long step, yet the plate settled {settled:.2f} mm and not about {expected:.2f} mm. The load may be mistyped",
        "最後の荷重 {pressure:.0f} kN/m² は刻みが大きいのに、沈下は {settled:.2f} mm です（見込みは約 {expected:.2f} mm）。荷重の誤記の可能性があります",
    ),
    "plate_last_load_low": (
        "the last load, {pressure:.0f} kN/m², is lower than the one before, yet the plate settled a further {settled:.2f} mm. The load may be mistyped",
        "最後の荷重 {pressure:.0f} kN/m² は直前より小さいのに、さらに {settled:.2f} mm 沈下しています。荷重の誤記の可能性があります",
    ),
    "design_pressure_for_road": (
        "The road test gives no allowable pressure. Leave out `design_pressure_kpa`, or give `standard=ground`.",
        "道路の平板載荷試験では許容支持力を求めません。`design_pressure_kpa` を外すか、`standard=ground` を指定してください。",
    ),
}

LABELS = {
    # Roles
    "tin_wet": ("wet soil and tin, ma", "湿潤土＋容器 ma"),
    "tin_dry": ("dry soil and tin, mb", "乾燥土＋容器 mb"),
    "tin_tare": ("tin, mc", "容器 mc"),
    "tin_no": ("tin number", "容器番号"),
    "soil_gross": ("mass of the soil and its container", "土と容器の質量"),
    "container": ("mass of the container", "容器の質量"),
    "sand_before": ("mass of sand before the test", "測定前の砂の質量"),
    "sand_after": ("mass of sand after the test", "測定後の砂の質量"),
    "sand_used": ("mass of sand used", "使用した砂の質量"),
    "sand_in_hole": ("mass of sand in the hole", "試験孔を満たす砂の質量"),
    "funnel": ("mass of sand in the funnel", "漏斗を満たす砂の質量"),
    "sand_density": ("density of the sand", "試験用砂の密度"),
    "water": ("water poured", "注水量"),
    "frame": ("water in the frame", "枠内の水量"),
    "position": ("position", "位置"),
    "layer": ("layer", "層番号"),
    "date_piece": ("part of a date", "年・月・日"),
    "method": ("method", "試験方法"),
    "work_type": ("work type", "工種"),
    "round": ("round", "計測回"),
    "section": ("section", "区分名"),
    "remark": ("remark", "備考"),
    "area": ("area", "面積"),
    "fines": ("fines content (%)", "細粒分含有率 (%) "),
    "limit": ("limit", "規格値"),
    "dc": ("degree of compaction", "締固め度"),
    "air_voids": ("air voids", "空気間隙率"),
    "saturation": ("degree of saturation", "飽和度"),
    "moisture_correction": ("moisture correction (%)", "水分補正値 (%) "),
    "ring": ("proving ring's dial", "力計の読み"),
    "ring_factor": ("proving ring's factor", "力計の較正係数"),
    "increment": ("increment of settlement", "沈下量の増分"),
    # Raw masses
    "density_field_title": ("Field density test", "現場密度試験"),
    "density_field_tab": ("Field density", "現場密度"),
    "density_field_formulas": (
        "ρt = wet soil / volume; w = 100 (ma − mb) / (mb − mc); ρd = ρt / (1 + w / 100).",
        "ρt = 湿潤土の質量 / 体積、w = 100 (ma − mb) / (mb − mc)、ρd = ρt / (1 + w / 100)",
    ),
    "density_holes": ("Holes", "試験孔の質量と体積"),
    "density_tins": ("Water content", "含水比の測定"),
    "density_column_soil_gross": ("Soil and\ncontainer", "土＋容器"),
    "density_column_container": ("Container", "容器"),
    "density_column_soil_mass": ("Wet soil", "湿潤土"),
    "density_column_sand_before": ("Sand\nbefore", "測定前の砂"),
    "density_column_sand_after": ("Sand\nafter", "測定後の砂"),
    "density_column_sand_used": ("Sand\nused", "使用した砂"),
    "density_column_funnel": ("Sand in\nfunnel", "漏斗の砂"),
    "density_column_sand_density": ("Sand\ndensity", "砂の密度"),
    "density_column_water": ("Water\npoured", "注水量"),
    "density_column_frame": ("Water in\nframe", "枠内の水量"),
    "density_column_volume": ("Volume", "体積"),
    # Lots
    "density_accept_summary": ("Acceptance by density: list of lots", "現場密度による締固め管理 一覧"),
    "density_lot": ("Lot", "管理単位"),
    "density_area": ("area (m²)", "面積 (m²) "),
    "density_area_label": ("Area", "面積"),
    "density_layer_no": ("layer {no}", "第 {no} 層"),
    "density_method_ri": ("RI gauge", "RI 計器"),
    "density_method_sand": ("sand replacement", "砂置換法"),
    "density_method_water": ("water replacement", "水置換法"),
    "density_method_cutter": ("core cutter", "コアカッター法"),
    "density_round": ("round {no}", "{no} 回目"),
    "density_retest": ("round {no}, after more rolling", "{no} 回目（再転圧後）"),
    "density_after_rolling": ("after more rolling", "再転圧後"),
    "density_superseded": ("measured again later", "後で測り直し"),
    "density_remarks": ("Remarks", "備考"),
    "density_deviation_of": ("Std. dev.\nof {name}", "{name} の\n標準偏差"),
    "statistic_mean": ("Mean", "平均値"),
    "statistic_max": ("Maximum", "最大値"),
    "statistic_min": ("Minimum", "最小値"),
    "statistic_count": ("Count", "個数"),
    "statistic_deviation": ("Std. dev.", "標準偏差"),
    "withheld": ("WITHHELD", "判定保留"),
    "density_lot_accepted": ("PASS: this lot meets every limit.", "合格: この管理単位は規格値をすべて満たしています。"),
    "density_lot_rejected": (
        "FAIL: this lot does not meet the limits.",
        "不合格: この管理単位は規格値を満たしていません。",
    ),
    "density_lot_withheld": (
        "NOT PASSED: the limits are met, but the gauge's standard count is in doubt.",
        "判定保留: 規格値は満たしていますが、RI 計器の標準体計数率に疑義があります。",
    ),
    "density_lot_superseded": (
        "{verdict} at this round. The lot was rolled and measured again, and that measurement decides.",
        "この計測回は{verdict}。再転圧後の計測で判定します。",
    ),
    "density_fails_doubtful_gauge": ("standard count in doubt", "標準体計数率に疑義"),
    "density_fails_min_air_voids": ("va low", "空気間隙率 下限未満"),
    "density_fails_min_rho_d": ("ρd low", "乾燥密度不足"),
    # Specifications
    "density_max_mean_air_voids": ("greatest mean air voids", "平均空気間隙率の上限"),
    "density_min_air_voids": ("least air voids", "空気間隙率の下限"),
    "density_min_rho_d": ("least dry density", "乾燥密度の下限"),
    "density_min_points": ("least number of points", "必要測点数"),
    "density_max_area": ("greatest area of a lot", "管理単位の面積の上限"),
    "spec_label": ("Specification", "適用規格"),
    "spec_met": ("PASS: every criterion of {name} is met.", "合格: 規格「{name}」をすべて満たしています。"),
    "spec_not_met": ("FAIL: {name} is not met.", "不合格: 規格「{name}」を満たしていません。"),
    "criteria": ("Criteria", "判定基準"),
    "criterion": ("Criterion", "項目"),
    "criterion_unit": ("Unit", "単位"),
    "criterion_limit": ("Limit", "規格値"),
    "criterion_value": ("Result", "測定結果"),
    "criterion_min_k30": ("Least K30", "K30 の下限"),
    "criterion_min_mean_k30": ("Least mean K30", "平均 K30 の下限"),
    "criterion_max_unjudged": ("Stations with no verdict", "判定できない測点の数"),
    "criterion_min_points": ("Least number of stations", "必要測点数"),
    "saved_oversize_recorded": (
        "oversize was sieved off before the test, and is not corrected for",
        "試験前に礫を除いており、礫補正がされていない",
    ),
    # The moisture correction
    "ri_alpha": ("Correction α", "水分補正 α"),
    "ri_oven_w": ("Oven w", "炉乾燥 w"),
    "ri_the_material": ("this material", "この材料"),
    "ri_correction_none": ("No moisture correction was applied.", "水分補正は行っていません。"),
    "ri_correction_given": (
        "Moisture correction of {material}: α = {alpha:.2f} % (stated).",
        "{material}の水分補正値: α = {alpha:.2f} %（指定値）",
    ),
    "ri_correction_file": (
        "Moisture correction of {material}: α = {alpha:.2f} % (from the record).",
        "{material}の水分補正値: α = {alpha:.2f} %（測定記録の値）",
    ),
    "ri_correction_config": (
        "Moisture correction of {material}: α = {alpha:.2f} % (found earlier).",
        "{material}の水分補正値: α = {alpha:.2f} %（登録済みの値）",
    ),
    "ri_correction_oven": (
        "Moisture correction of {material}: α = {alpha:.2f} %, the mean of {count} oven-dried point(s).",
        "{material}の水分補正値: α = {alpha:.2f} %（炉乾燥 {count} 点の平均）",
    ),
    "ri_correction_formula": ("ρd = (ρt − ρm) / (1 − α / 100)", "ρd = (ρt − ρm) / (1 − α / 100)"),
    # Plate load verdicts
    "plate_road_title": ("Plate load test for roads", "道路の平板載荷試験"),
    "plate_safety": ("safety factor", "安全率"),
    "plate_design_pressure": ("design pressure (kN/m²)", "設計荷重 (kN/m²) "),
    "plate_design_label": ("Design pressure", "設計荷重"),
    "plate_allowable": ("Allowable pressure (safety factor {safety:g})", "許容支持力（安全率 {safety:g}）"),
    "plate_allowable_short": ("Allowable pressure", "許容支持力"),
    "plate_at_least": ("at least {pressure} kN/m²", "{pressure} kN/m² 以上"),
    "plate_least_k30": ("Least K30", "K30 の規格値"),
    "plate_passed": ("PASS: the ground meets the requirement.", "合格: 所要の値を満たしています。"),
    "plate_failed": ("FAIL: the ground does not meet the requirement.", "不合格: 所要の値を満たしていません。"),
    "plate_not_proven": (
        "NOT PASSED: this test does not prove the requirement.",
        "判定保留: この試験では所要の値を確認できません。",
    ),
    "plate_creep_chart": ("S - log t (each step, kN/m²)", "S - log t（段階ごと、kN/m²）"),
    "plate_more_results": (
        "For K30, give `standard=road` or `settlement_mm=1.25`; for Ev1 and Ev2, `ev`. The JSON has them all.",
        "K30 は `standard=road` または `settlement_mm=1.25`、Ev1・Ev2 は `ev` の指定で表示します。JSON には常に含まれます。",
    ),
    # Help
    "cmd_density_field": (
        "Wet density, water content and dry density from the masses of holes and tins.",
        "砂置換法・水置換法などの質量から、湿潤密度・含水比・乾燥密度を求めます。",
    ),
    "opt_sand_density": ("The density of the test sand, in g/cm³.", "試験用砂の密度 (g/cm³)。"),
    "opt_funnel_sand": ("The mass of sand that fills the funnel, in g.", "漏斗を満たす砂の質量 (g)。"),
    "opt_hole_volume": (
        "The volume of every hole, such as a cutter's, in cm³.",
        "試験孔の体積 (cm³)。コアカッターなど、一定の場合に指定します。",
    ),
    "opt_w_opt": (
        "The optimum water content in %, to remark on fill that is far dry of it.",
        "最適含水比 (%)。大幅に乾燥側の測点を指摘します。",
    ),
    "opt_spec": (
        "The specification to judge by: one of pfwd.toml, or for density mlit-ri-1996.",
        "判定に用いる規格の名前。pfwd.toml に記載したもの、または密度用の mlit-ri-1996。",
    ),
    "opt_fines": (
        "The share passing 75 µm in %, by which mlit-ri-1996 chooses Dc or air voids.",
        "75 µm ふるい通過率 (%)。mlit-ri-1996 で締固め度と空気間隙率のどちらで管理するかを決めます。",
    ),
    "opt_max_mean_air_voids": ("The greatest mean air voids of a lot, in %.", "管理単位の平均空気間隙率の上限 (%)。"),
    "opt_density_area": (
        "The area of each lot in m², which sets how many points it needs.",
        "管理単位の面積 (m²)。必要測点数を決めます。",
    ),
    "opt_lots": (
        "Whether a column or a line of unknown meaning divides the points into lots.",
        "意味の分からない列や行で管理単位を分ける (split) か、まとめる (pool) か。",
    ),
    "opt_density_unit": (
        "The unit in which sheets show densities; g/cm3 by default.",
        "帳票に表示する密度の単位。既定は g/cm3。",
    ),
    "opt_moisture_correction": (
        "The moisture correction α, in % of the dry mass.",
        "水分補正値 α（乾燥質量に対する %）。",
    ),
    "opt_store_correction": (
        "Keep each material's moisture correction in pfwd.toml.",
        "材料ごとの水分補正値を pfwd.toml に保存します。",
    ),
    "opt_standard": (
        "ground (the default) for bearing capacity, or road for K alone.",
        "ground は地盤の平板載荷試験（既定）、road は道路の平板載荷試験（K 値のみ）。",
    ),
    "opt_safety": ("The safety factor of the allowable pressure; 3 by default.", "許容支持力の安全率。既定は 3。"),
    "opt_design_pressure": (
        "The design pressure in kN/m², which the allowable pressure must reach.",
        "設計荷重 (kN/m²)。許容支持力がこの値以上なら合格です。",
    ),
    "opt_ring_factor": ("A proving ring's factor, in kN a division.", "力計の較正係数 (kN/目盛)。"),
    "opt_ev": ("Show Ev1 and Ev2 on the sheet.", "帳票に Ev1・Ev2 を表示します。"),
    "sample_field": (
        "Masses of sand and water replacement tests (simulated)",
        "砂置換法・水置換法の質量の記録（模擬データ）",
    ),
    "sample_road": (
        "A road plate load test with a proving ring (simulated)",
        "力計を用いた道路の平板載荷試験（模擬データ）",
    ),
}
