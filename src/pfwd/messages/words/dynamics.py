"""Words of `pfwd simulate` and `pfwd backcalc`."""

WARNINGS = {
    "load_assumed": (
        "No load was given, so a peak of {load} N is assumed. Deflections are in proportion to it. Give `peak_load_n` or `load`.",
        "荷重の指定がないため、最大荷重を {load} N と仮定しました。変位は荷重に比例します。`peak_load_n` か `load` で指定してください。",
    ),
    "load_already_on": (
        "The load starts at {percent:.0f} % of its peak, and the ground is taken to be at rest until then.",
        "荷重が最大値の {percent:.0f} % から始まっています。それ以前は地盤が静止しているものとして計算しました。",
    ),
    "drop_chosen": (
        "Of {count} drops, the last usable one (No. {no}) was taken. Choose another with `drop` or `station`.",
        "{count} 回の落下のうち、最後の有効な落下（No.{no}）を使いました。`drop` と `station` で選べます。",
    ),
    "rigid_base_assumed": (
        'The last layer has a thickness, so it stands on a rigid base at {depth} m. Confirm that with base = "rigid", or remove its thickness_m for a half-space.',
        '最下層に厚さがあるため、深さ {depth} m に剛な基盤があるものとしました。そのとおりなら base = "rigid" と書き、半無限地盤なら thickness_m を削除してください。',
    ),
    "model_plate_differs": (
        "The model's plate is {model} mm, but the record's is {record} mm. The model's was used. Correct plate_mm if it is wrong.",
        "載荷板の直径がモデルでは {model} mm、測定ファイルでは {record} mm です。モデルの値で計算しました。誤りなら plate_mm を修正してください。",
    ),
    "ritz_not_converged": (
        "With {vectors} Ritz vectors the estimated error is still {error:.1f} % of a peak. Use `solver=newmark`, a shorter record, or some damping.",
        "Ritz ベクトル {vectors} 本でも推定誤差が最大値の {error:.1f} % あります。`solver=newmark` を使うか、解析時間を短くするか、減衰を与えてください。",
    ),
    "peak_after_record": (
        "At {offsets} cm the ground is still going down when the record ends, so the peak there comes later. Give a longer `length_ms`.",
        "{offsets} cm の位置では計算の終了時にも変位が増えており、ピークに達していません。`length_ms` を長くしてください。",
    ),
    "layer_not_determined": (
        "{part}: the data do not determine its modulus, which is uncertain by {percent:.0f} % or more. Fix it, merge the layer with its neighbour, or add sensors.",
        "{part}: 変形係数の不確かさが {percent:.0f} % 以上あり、このデータでは決まりません。値を固定するか、隣の層とまとめるか、センサーを増やしてください。",
    ),
    "damping_not_determined": (
        "{part}: the data do not determine its {name} to within a factor of 2. Fix it at a likely value.",
        "{part}: {name}はこのデータでは 2 倍の範囲にも決まりません。妥当な値に固定してください。",
    ),
    "on_bound": (
        "{part}: its {name} ended on the bound {bound}, so the best fit may lie beyond it. Widen the range, or check the thicknesses.",
        "{part}: {name}が探索範囲の端（{bound}）に達しており、最適値は範囲の外にある可能性があります。範囲を広げるか、層厚を確認してください。",
    ),
    "far_from_given": (
        "{part}: its {name} came out as {value:.4g}, over three deviations from the {given} given. Check that value, and whether the layers are as the model has them.",
        "{part}: {name}の推定値 {value:.4g} が、入力値 {given} から標準偏差の 3 倍以上離れています。入力値と層構成を確認してください。",
    ),
    "gain_far_off": (
        "{sensor} fits only with its gain off by {percent:+.1f} %, which is over three deviations. Check its calibration and its offset, or leave it out with `exclude`.",
        "{sensor} は感度が {percent:+.1f} %（標準偏差の 3 倍以上）ずれているとしないと合いません。校正値と位置を確認するか、`exclude` で除外してください。",
    ),
    "drop_left_out": ("Drop {no} was not fitted: {reason}", "落下 No.{no} は逆解析に使っていません: {reason}"),
    "station_not_fitted": (
        "Station {station} was not fitted: {reason}",
        "測点 {station} は逆解析できませんでした: {reason}",
    ),
    "station_unnamed": (
        "{count} drops have no station, and were fitted together as one. If they are from different places, add a Station column.",
        "{count} 回の落下に測点名がないため、1 つの測点としてまとめて逆解析しました。別の場所の落下なら、測点の列を追加してください。",
    ),
    "poor_fits": (
        "At {count} of {total} stations the misfit is over {limit} % or the fit had not settled, so their moduli are not reliable.",
        "{total} 測点のうち {count} 測点は、残差が {limit} % を超えているか未収束のため、変形係数は信頼できません。",
    ),
    "layer_not_determined_at": (
        "The data do not determine the modulus of layer {layer} at {count} of {total} stations. Its median leaves those out.",
        "第 {layer} 層の変形係数は、{total} 測点のうち {count} 測点でデータから決まりません。中央値にはそれらを含めていません。",
    ),
    "soft_stretch": (
        "Layer {layer} is soft at {stations}: down to {lowest:.1f} MN/m², where the line's median is {median:.1f}.",
        "第 {layer} 層は {stations} で軟弱です（最小 {lowest:.1f} MN/m²、全測点の中央値は {median:.1f} MN/m²）。",
    ),
    "fit_not_converged": (
        "The fit had not settled when it was stopped. Start again from the fitted model, or fix some values.",
        "逆解析が収束する前に打ち切りました。求めたモデルを初期値にして再計算するか、一部の値を固定してください。",
    ),
    "poor_fit": (
        "The misfit is {misfit:.1f} %, over {limit} %, and is worst at {sensor}. The model does not describe this ground, so its moduli are unreliable. Check the thicknesses, offsets and units, or leave a faulty sensor out.",
        "残差が {misfit:.1f} % で {limit} % を超えています（最大は {sensor}）。モデルが地盤に合っていないため、変形係数は信頼できません。層厚、センサー位置、単位を確認するか、異常なセンサーを除外してください。",
    ),
    "static_fit_biased": (
        "A static model was fitted to the peaks of a drop. It ignores inertia and damping, so the moduli can be off by half or more, the deepest mostly too high.",
        "落下時の最大値に静的モデルを当てはめた結果です。慣性と減衰を無視するため、変形係数は 5 割以上ずれることがあります（最下層は多くの場合過大になります）。",
    ),
    "load_rejected": (
        "The load of drop {no} fails the waveform checks, so do not rely on this response. Choose another drop with `drop`, or another file. Its reason: {reason}",
        "落下 No.{no} の荷重は波形の検査で不採用になるため、この計算結果は信頼できません。`drop` で別の落下を選ぶか、別のファイルを使ってください。不採用の理由: {reason}",
    ),
}

ERRORS = {
    "model_key_missing": (
        "{where}: {key} is missing. Add it; `pfwd example ground` shows a whole model.",
        "{where}: {key} がありません。追加してください（書き方は pfwd example ground を参照）。",
    ),
    "model_layer_count": (
        "{file} has {count} layers, and a model has 1 to {limit}. Start each with a line [[layer]].",
        "{file} の層の数が {count} です。1～{limit} 層とし、各層を [[layer]] の行で始めてください。",
    ),
    "model_layer_form": (
        "{file}: start each layer with a line [[layer]], in double brackets.",
        "{file}: 各層は二重の角かっこの [[layer]] の行で始めてください。",
    ),
    "model_range_form": (
        "{file}: write {key} as [lowest, highest].",
        "{file}: {key} は [下限, 上限] の形で書いてください。",
    ),
    "model_bounds": (
        "{where}: {name} starts at {value}, and its range is {low} to {high}. The range must rise, and hold the start.",
        "{where}: {name}の初期値が {value}、探索範囲が {low}～{high} です。下限は上限より小さくし、初期値を範囲内にしてください。",
    ),
    "model_two_dampings": (
        "{where} has a retardation time, and the model has [rayleigh] too. Keep one kind of damping.",
        "{where}に遅延時間があり、[rayleigh] も指定されています。減衰はどちらか一方にしてください。",
    ),
    "model_base": (
        "{file}: base and the last layer disagree. On a rigid base the last layer needs thickness_m; as a half-space it has none.",
        "{file}: base と最下層の指定が合いません。剛な基盤（rigid）では最下層に thickness_m が必要で、半無限地盤（half-space）では不要です。",
    ),
    "model_point_count": (
        "{count} points are asked for (offsets times depths), and the limit is {limit}. Ask for fewer.",
        "出力点（距離 × 深さ）が {count} 点あり、上限の {limit} 点を超えています。数を減らしてください。",
    ),
    "model_too_large": (
        "The model needs a mesh over the limit of {limit} unknowns or 320 MB: its waves are too short for its size. Check the moduli and their unit, or use nearer sensors, fewer layers, a longer pulse or a shorter record.",
        "波長に対してモデルが大きく、メッシュが上限（自由度 {limit}、320 MB）を超えます。変形係数とその単位を確認するか、センサーを近づける、層を減らす、載荷時間を長くする、解析時間を短くするなどしてください。",
    ),
    "model_unsolvable": (
        "The model's equations cannot be solved, as its layers differ too much in stiffness or thickness. Check the values and their units.",
        "層の剛性や厚さの差が大きすぎて方程式を解けません。値と単位を確認してください。",
    ),
    "simulate_too_long": (
        "The record would have {count} samples, and the limit for these points is {limit}. Give a shorter `length_ms`, a coarser step, or fewer points.",
        "時刻の点数が {count} になり、この出力点数での上限 {limit} を超えます。`length_ms` を短くするか、時間間隔を粗くするか、出力点を減らしてください。",
    ),
    "newmark_too_long": (
        "Newmark's method would take {steps} steps, and the limit for this mesh is {limit}. Use `solver=ritz`, or a shorter `length_ms`.",
        "Newmark 法のステップ数が {steps} になり、このメッシュでの上限 {limit} を超えます。`solver=ritz` を使うか、`length_ms` を短くしてください。",
    ),
    "simulate_two_loads": (
        "Give either a measured load (`load`) or a pulse (`peak_load_n`, `duration_ms`, `step_ms`), not both.",
        "測定した荷重（`load`）とパルス（`peak_load_n`、`duration_ms`、`step_ms`）は、どちらか一方だけを指定してください。",
    ),
    "backcalc_all_fixed": (
        "Every value of the model is fixed, so there is nothing to fit. Free one, or use `pfwd simulate`.",
        "すべての値が固定されており、求める値がありません。固定を外すか、pfwd simulate を使ってください。",
    ),
    "backcalc_few_peaks": (
        'There are more unknown moduli ({unknowns}) than peak deflections at different places ({peaks}), so many grounds would fit equally well. Fix a layer with fixed = ["modulus"], or add sensors.',
        '未知の変形係数（{unknowns} 個）が、異なる位置の最大変位（{peaks} 個）より多いため、解が 1 つに決まりません。fixed = ["modulus"] で層を固定するか、センサーを増やしてください。',
    ),
    "backcalc_few_histories": (
        "There are more unknowns ({unknowns}) than the histories ({histories}) can determine, at {each} each. Fix some values, merge layers, or add sensors.",
        "未知数（{unknowns} 個）が、波形 {histories} 本で決められる数（1 本につき {each} 個）を超えています。一部の値を固定するか、層をまとめるか、センサーを増やしてください。",
    ),
    "backcalc_many_unknowns": (
        "The model has {unknowns} unknowns, and the limit is {limit}. Fix some values, or merge layers.",
        "未知数が {unknowns} 個あり、上限の {limit} 個を超えています。一部の値を固定するか、層をまとめてください。",
    ),
    "backcalc_no_such_sensor": (
        '{file} has no sensor "{name}". Give `exclude` an offset in cm, or one of: {sensors}.',
        "{file} に「{name}」というセンサーはありません。`exclude` には距離 (cm) か、{sensors} のいずれかを指定してください。",
    ),
    "backcalc_offsets_missing": (
        "{file}: the offsets of {sensors} are not known. Give `offsets_cm`, or leave them out with `exclude`.",
        "{file}: {sensors} の位置が不明です。`offsets_cm` で指定するか、`exclude` で除外してください。",
    ),
    "model_deviation": (
        "{where}: {key} is {value}, but must be from 0 to {most}. Give one standard deviation, or 0 for a value that is exact.",
        "{where}: {key} が {value} ですが、0 から {most} の範囲で指定してください。値は標準偏差で、誤差がなければ 0 です。",
    ),
    "backcalc_no_usable_drop": (
        "No drop can be used. The last one: {reason}",
        "使える落下がありません。最後の落下: {reason}",
    ),
    "backcalc_needs_all": (
        "`pitch_m` and `jobs` apply only when every station is fitted. Add --all, or leave them out.",
        "`pitch_m` と `jobs` は全測点を逆解析するときの指定です。--all を付けるか、これらを省いてください。",
    ),
    "backcalc_no_sensors": (
        "{file}: no sensor is left to fit. See what `pfwd wave` says of the file.",
        "{file}: 逆解析に使えるセンサーがありません。pfwd wave でファイルの状態を確認してください。",
    ),
}

LABELS = {
    "model_at_layer": ("{file}, layer {layer}", "{file} 第 {layer} 層"),
    "model_layer_n": ("Layer {layer}", "第 {layer} 層"),
    "model_layer": ("Layer", "層"),
    "model_layers": ("Layers", "層構成"),
    "model_modulus": ("modulus (modulus_mpa)", "変形係数 (modulus_mpa) "),
    "model_thickness": ("thickness (thickness_m)", "層厚 (thickness_m) "),
    "model_poisson": ("Poisson's ratio (poisson)", "ポアソン比 (poisson) "),
    "model_density": ("density (density_kg_m3)", "密度 (density_kg_m3) "),
    "model_retardation": ("retardation time (retardation_ms)", "遅延時間 (retardation_ms) "),
    "model_alpha": ("α (alpha_per_s)", "α (alpha_per_s) "),
    "model_beta": ("β (beta_ms)", "β (beta_ms) "),
    "model_plate_mass": ("plate mass (plate_mass_kg)", "載荷板の質量 (plate_mass_kg) "),
    "model_plate_mass_short": ("Plate mass", "載荷板の質量"),
    "model_thickness_short": ("Thickness", "層厚"),
    "model_nu": ("Poisson", "ポアソン比"),
    "model_tau": ("Retardation", "遅延時間"),
    "model_rayleigh": ("Rayleigh damping", "レイリー減衰"),
    "model_contact": ("Contact", "載荷条件"),
    "model_contact_rigid": ("rigid plate", "剛体載荷板"),
    "model_contact_uniform": ("uniform pressure", "等分布荷重"),
    "model_bottom": ("Bottom", "下端の条件"),
    "model_rigid_base": ("rigid base", "剛な基盤"),
    "model_half_space": ("half-space", "半無限地盤"),
    "simulate_duration": ("pulse duration (ms)", "載荷時間 (ms) "),
    "simulate_step": ("time step (ms)", "時間間隔 (ms) "),
    "simulate_length": ("length of the record (ms)", "解析時間 (ms) "),
    "simulate_title": ("Simulated response of layered ground", "層状地盤の応答解析（計算値）"),
    "simulate_tab": ("Simulated response", "応答解析"),
    "simulate_pulse": ("Load history", "荷重波形"),
    "simulate_haversine": ("haversine of {duration} ms", "sin² 波 {duration} ms"),
    "simulate_measured": ("from the file", "ファイルの波形"),
    "simulate_solver": ("Solver", "解法"),
    "simulate_ritz": ("{vectors} Ritz vectors", "Ritz ベクトル {vectors} 本"),
    "simulate_newmark": ("Newmark-β", "Newmark-β 法"),
    "simulate_static": ("static", "静的解析"),
    "simulate_unknowns": ("Unknowns", "自由度"),
    "simulate_domain": ("Domain (radius × depth)", "解析領域（半径 × 深さ）"),
    "simulate_estimate": ("Error estimate", "推定誤差"),
    "simulate_static_bowl": ("Static deflections", "静的変位"),
    "simulate_bowl": ("Deflection bowl", "たわみ形状"),
    "simulate_amplitude": ("Amplitude ({unit} per Hz)", "振幅 ({unit}・s)"),
    "simulate_spectrum": ("{name}: spectrum", "{name}のスペクトル"),
    "simulate_histories": ("Simulated waveforms and spectra", "応答波形とスペクトル（計算値）"),
    "simulate_snapshots": ("The spreading wave", "波の伝播"),
    "simulate_note": (
        "These values are computed by axisymmetric finite elements for linear ground, not measured. Motion is vertical, and down is positive.",
        "線形の地盤を仮定した軸対称有限要素法による計算値で、測定値ではありません。鉛直成分で、下向きが正です。",
    ),
    "backcalc_title": ("Back-analysis of layer moduli", "各層の変形係数の逆解析結果"),
    "backcalc_tab": ("Back-analysis", "逆解析"),
    "backcalc_starting": ("Reading and meshing", "読み込みとメッシュ作成"),
    "backcalc_round": ("Round {round}: misfit {misfit:.2f} %", "反復 {round} 回目: 残差 {misfit:.2f} %"),
    "drop_of_station": ("{no} of station {station}", "{no}、測点 {station}"),
    "backcalc_drop": ("Drop", "落下"),
    "backcalc_method": ("Fitted to", "解析方法"),
    "backcalc_dynamic": ("histories (dynamic)", "動的（波形）"),
    "backcalc_static": ("peaks (static)", "静的（最大値）"),
    "backcalc_left_out": ("Sensors left out", "除外したセンサー"),
    "backcalc_start": ("Start", "初期値"),
    "backcalc_fixed": ("fixed", "固定"),
    "backcalc_modulus_of": ("Modulus of layer {layer}", "第 {layer} 層の変形係数"),
    "backcalc_plate_modulus": ("Modulus from the plate", "載荷板の変位による変形係数"),
    "backcalc_by_plate": ("Plate", "載荷板"),
    "backcalc_by_travel": ("Travel time", "伝播時間"),
    "backcalc_misfit": ("Misfit", "残差"),
    "backcalc_convergence": ("Convergence", "収束状況"),
    "backcalc_converged": ("in {rounds} rounds", "反復 {rounds} 回で収束"),
    "backcalc_stopped": ("not reached", "未収束"),
    "backcalc_measured": ("Measured", "測定値"),
    "backcalc_computed": ("Computed", "計算値"),
    "backcalc_note": (
        "The misfit is the root mean square of the error over each sensor's peak. ± is one standard deviation. It covers the uncertainty of the thicknesses, Poisson's ratios, densities and gains, unless the model fixes them.",
        "残差は、測定値との差を各センサーの最大値で割った値の二乗平均平方根です。± は標準偏差で、層厚、ポアソン比、密度、センサー感度の不確かさを含みます（モデルで固定した値を除く）。",
    ),
    "backcalc_plate_note": (
        "The plate's value takes the ground as uniform.",
        "載荷板による値は、地盤を均一とみなして求めています。",
    ),
    "backcalc_line_note": (
        "The band is two standard deviations either way. A layer is soft where its modulus is under {percent} % of the line's median and its whole band is below that median. This compares the stations, and is no verdict against a specification.",
        "幅は標準偏差の ±2 倍です。変形係数が全測点の中央値の {percent} % 未満で、幅の上端も中央値を下回る測点を軟弱としています。測点間の比較であり、規格値による合否判定ではありません。",
    ),
    "backcalc_line_title": ("Layer moduli along the line", "各層の変形係数の縦断分布（逆解析）"),
    "backcalc_stations_title": ("Back-analysis by station", "測点別の逆解析結果"),
    "backcalc_stations_done": ("{done} of {total} stations", "{total} 測点中 {done} 測点が終了"),
    "backcalc_stations_fitted": ("Stations fitted", "逆解析した測点数"),
    "backcalc_station_order": ("Station, as numbered in the table", "測点（表の番号）"),
    "backcalc_station_warnings": ("Warnings by station", "測点別の警告"),
    "backcalc_row_unusable": ("It is marked NG, or has no reading.", "NG の指定があるか、測定値がありません。"),
    "backcalc_plate_unusable": ("Its sensor on the plate cannot be trusted.", "載荷板のセンサーの値が信頼できません。"),
    "backcalc_band": ("± 2 deviations", "± 2σ"),
    "backcalc_median": ("Median", "中央値"),
    "backcalc_median_of": ("Median of layer {layer}", "第 {layer} 層の中央値"),
    "backcalc_soft": ("Soft", "軟弱"),
    "backcalc_undetermined": ("Not determined", "決定不能"),
    "backcalc_poor": ("Poor fit", "適合不良"),
    "backcalc_remark": ("Remark", "備考"),
    "backcalc_doubts": ("Thicknesses and sources of uncertainty", "層厚と不確かさの要因"),
    "backcalc_given_thickness": ("Given", "入力層厚"),
    "backcalc_fitted_thickness": ("Fitted", "推定層厚"),
    "backcalc_main_doubt": ("The modulus's ± is mostly from", "変形係数の ± の主な要因"),
    "doubt_thickness": ("thickness of layer {layer}", "第 {layer} 層の層厚"),
    "doubt_poisson": ("Poisson's ratio of layer {layer}", "第 {layer} 層のポアソン比"),
    "doubt_density": ("density of layer {layer}", "第 {layer} 層の密度"),
    "doubt_gain": ("gains", "センサー感度"),
    "doubt_record": ("the record", "測定記録の誤差"),
    "opt_backcalc_all": (
        "Fit every station, each from its usable drops, and mark soft stretches.",
        "すべての測点を、それぞれの有効な落下から逆解析し、軟弱な区間を示します。",
    ),
    "backcalc_travel_note": (
        "The travel-time modulus reads low until it is corrected, and mostly sees the deeper layer.",
        "伝播時間による変形係数は、補正前は小さめの値になり、主に下層を反映します。",
    ),
    "backcalc_overlays": ("Measured and computed waveforms", "測定波形と計算波形の比較"),
    "backcalc_key": ("Solid line: measured. Dashed line: computed.", "実線は測定値、破線は計算値です。"),
    "backcalc_drift_note": (
        "The measured histories were integrated, and are shown without the drift that was fitted to them.",
        "測定値は積分した変位から、同時に推定したドリフトを除いたものです。",
    ),
    "backcalc_saved": (
        "Fitted by pfwd backcalc to {file}, with a misfit of {misfit:.2f} %.",
        "pfwd backcalc で {file} から求めたモデルです（残差 {misfit:.2f} %）。",
    ),
    "opt_simulate_output": (
        "Write a file, by its suffix: .xlsx, .pdf, .png, .svg, .csv (histories), .json or .gif (animation). Repeatable.",
        "ファイルに出力します。形式は拡張子（.xlsx、.pdf、.png、.svg、.csv は波形、.json、.gif は動画）で決まります。複数指定できます。",
    ),
    "opt_simulate_load": (
        "A measured load history. Its sensors' places serve unless --offsets or --depths is given.",
        "測定した荷重波形のファイル。--offsets と --depths を省くと、そのセンサー位置で出力します。",
    ),
    "opt_simulate_peak": ("Peak of a haversine pulse (default 10000).", "ハーバーサイン波の最大荷重（既定は 10000）。"),
    "opt_simulate_duration": ("Duration of the pulse (default 16).", "載荷時間（既定は 16）。"),
    "opt_simulate_length": (
        "Length of the record (default: the file's, or 70 for the default pulse).",
        "解析時間（既定はファイルの長さ。既定のパルスでは 70）。",
    ),
    "opt_simulate_step": (
        "Time between the pulse's samples (default 0.1 for the default pulse).",
        "パルスの時間間隔（既定のパルスでは 0.1）。",
    ),
    "opt_simulate_offsets": (
        "Distances from the plate's centre at which to give the motion.",
        "出力する位置の、載荷板中心からの距離。",
    ),
    "opt_simulate_depths": (
        "Depths at which to give it, under each offset; 0 is the surface.",
        "出力する深さ（各距離について出力します。地表は 0）。",
    ),
    "opt_simulate_solver": (
        "ritz is fast (default); newmark steps through the full system.",
        "ritz は高速な解法（既定）、newmark は全自由度の逐次積分です。",
    ),
    "opt_simulate_static": ("The static bowl under the peak load.", "最大荷重による静的なたわみを求めます。"),
    "opt_backcalc_model": ("The layers, with the values to start from.", "層構成と初期値を書いたファイル。"),
    "opt_backcalc_output": (
        "Write a file, by its suffix: .xlsx, .pdf, .png, .svg, .csv, .json or .toml (the fitted model). Repeatable.",
        "ファイルに出力します。形式は拡張子（.xlsx、.pdf、.png、.svg、.csv、.json、.toml は求めたモデル）で決まります。複数指定できます。",
    ),
    "opt_backcalc_static": (
        "Fit the peaks alone, with a static model. FILE may then be any file that analyze reads.",
        "最大値だけを静的モデルで逆解析します（analyze で読める測定ファイルも使えます）。",
    ),
    "opt_backcalc_exclude": (
        "Leave sensors out, by name or by offset in cm. Repeatable.",
        "除外するセンサーを名前か距離 (cm) で指定します。複数指定できます。",
    ),
    "opt_backcalc_drift": (
        "Whether to fit each sensor's drift; the default is to do so for integrated histories.",
        "各センサーのドリフトも推定するかどうか（既定では積分した波形だけ推定します）。",
    ),
    "sample_ground": ("A commented model of two layers, for simulate", "simulate 用の 2 層モデル（説明付き）"),
    "sample_backcalc": (
        "One drop's accelerations (simulated) and a start model, for backcalc",
        "backcalc 用の加速度波形（模擬データ）と初期モデル",
    ),
}
