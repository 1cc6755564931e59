"""Words for a Python caller whose arguments cannot be used."""

ERRORS = {
    "argument_not_a_number": (
        "{name} is {value}, but must be a finite number.",
        "{name} が {value} になっています。有限の数値を指定してください。",
    ),
    "argument_not_whole": (
        "{name} is {value}, but must be a whole number.",
        "{name} が {value} になっています。整数を指定してください。",
    ),
    "argument_not_a_date": (
        "{name} is {value}, but must be a datetime.date.",
        "{name} が {value} になっています。datetime.date で指定してください。",
    ),
    "argument_lengths": (
        "{names} must be of one length, but have {lengths} values.",
        "{names} の個数が揃っていません（{lengths} 個）。同じ個数にしてください。",
    ),
    "argument_not_a_list": (
        "{name} is {value}, but must be a list, a tuple, or an array or series of one dimension.",
        "{name} が {value} になっています。リスト、タプル、または 1 次元の配列か Series を指定してください。",
    ),
    "argument_not_a_flag": (
        "{name} is {value}, but must be True or False.",
        "{name} が {value} になっています。True か False を指定してください。",
    ),
    "argument_not_a_word": (
        "{name} is {value}, but must be one of these words: {choices}.",
        "{name} が {value} になっています。{choices} のいずれかを文字列で指定してください。",
    ),
    "argument_not_a_name": (
        "{name} is {value}, but must be a name: a text that is not blank, or an integer.",
        "{name} が {value} になっています。名前は空でない文字列か整数で指定してください。",
    ),
    "argument_not_made_by": (
        "{name} is {value}, but must be what {maker} returns.",
        "{name} が {value} になっています。{maker} の戻り値を指定してください。",
    ),
    "argument_not_a_result": (
        "The result given is of the type {kind}, which is no pfwd.Result and has no sheet. Read its attributes, or give a whole result, such as pfwd.analyze returns.",
        "指定された値の型 {kind} は pfwd.Result ではないため、出力できません。属性を直接参照するか、pfwd.analyze などが返す結果全体を指定してください。",
    ),
    "argument_count": (
        "{name} must have {expected} values, and has {count}.",
        "{name} の個数が {count} 個です。{expected} 個にしてください。",
    ),
    "argument_too_few": (
        "{name} has too few values ({count}). Give {fewest} or more.",
        "{name} の個数が {count} 個です。{fewest} 個以上にしてください。",
    ),
    "argument_too_many": (
        "{name} has too many values ({count}). Give {most} or fewer.",
        "{name} の個数が {count} 個です。{most} 個以下にしてください。",
    ),
    "argument_for_each_sensor": (
        "{name} has {count} values, and there are histories of {sensors} sensors. Give one for each sensor.",
        "{name} の個数が {count} 個ですが、波形はセンサー {sensors} 個分あります。センサーごとに 1 個ずつ指定してください。",
    ),
    "argument_transposed": (
        "{name} has {rows} rows, and each row is one sensor's history (at most {most}). If time runs down the rows, transpose it with .T.",
        "{name} が {rows} 行あります。1 行がセンサー 1 個の波形です（上限 {most} 行）。時刻ごとに 1 行の表は .T で転置してください。",
    ),
    "argument_only_last_layer": (
        "{name} is None, but only the last layer can be a half-space. Give its thickness.",
        "{name} が None になっています。半無限体にできるのは最下層だけです。層厚を指定してください。",
    ),
    "argument_evd_beyond_range": (
        "`settlement_mm` gives an Evd of {evd:.1f} MPa, and the method holds from {low} to {high} MPa. Check the values and their unit, or give beyond_range=True to have it all the same.",
        "`settlement_mm` から求めた Evd は {evd:.1f} MPa で、適用範囲（{low}～{high} MPa）を外れています。値と単位を確認してください。それでも値が必要な場合は beyond_range=True を指定してください。",
    ),
    # The core's errors as `calc` words them, for a caller who has no file. See calc/errors.py.
    "calc_advise_counts": (
        "{option} has {found} values, and `deflection_mm` has {count}. Give one for all trials, or one for each deflection.",
        "{option} は {found} 個、`deflection_mm` は {count} 個です。共通の値を 1 個か、変位量と同じ個数を指定してください。",
    ),
    "calc_backcalc_all_fixed": (
        "every value is fixed, so there is nothing to fit. Free one.",
        "すべての値が固定されていて、求めるものがありません。いずれかの固定を外してください。",
    ),
    "calc_check_needs_heights": (
        "the check needs usable drops from three heights, and there are {count}. Drop from three heights on the rubber mat.",
        "点検には 3 段階の落下高さが必要ですが、使えるのは {count} 段階です。ゴムマット上で 3 段階の高さから落下させてください。",
    ),
    "calc_correction_too_large": (
        "a correction of {alpha} % would leave the point with less than no water (it reads {w:.1f} %). Check the correction.",
        "水分補正 {alpha} % では、この測点（補正前 {w:.1f} %）の含水比が負になります。補正値を確認してください。",
    ),
    "calc_extrapolation_impossible": (
        'series "{name}" gives ρdmax {rho_d} and w_opt {w} at Dmax, which no soil of ρs {rho_s} has. Check its samples and Dmax.',
        "系列「{name}」を Dmax まで外挿すると ρdmax {rho_d}、w_opt {w} となり、ρs {rho_s} の土では成り立ちません。試料の値と Dmax を確認してください。",
    ),
    "calc_grading_not_monotonic": (
        "{more} % passes {fine} mm, but only {less} % passes {coarse} mm. The percentage passing cannot grow as the sieve gets finer: correct it.",
        "通過質量百分率が {fine} mm で {more} %、{coarse} mm で {less} % です。細かいふるいほど大きくなることはありません。修正してください。",
    ),
    "calc_grading_one_sieve": (
        "there is a single sieve size. A grading needs two or more.",
        "ふるいが 1 種類しかありません。2 種類以上を指定してください。",
    ),
    "calc_limit_needs_w": (
        "a limit on air voids needs each point's water content. Give `w_percent`.",
        "空気間隙率で判定するには各測点の含水比が必要です。`w_percent` を指定してください。",
    ),
    "calc_load_slip": (
        "the pressure is {pressure:.0f} kN/m² after {before:.0f} kN/m², but the plate does not follow it. Correct it (is the decimal point right?), or leave the reading out.",
        "載荷圧力が {before:.0f} kN/m² から {pressure:.0f} kN/m² に変わっていますが、沈下量が追随していません。値（小数点の位置）を修正するか、この測定値を除いてください。",
    ),
    "calc_model_deviation": (
        "it is {value}, but must be from 0 to {most}. Give one standard deviation, or 0 for a value that is exact.",
        "{value} になっています。0～{most} の範囲で標準偏差を指定してください（誤差がない場合は 0）。",
    ),
    "calc_newmark_too_long": (
        "Newmark's method would take {steps} steps, and the limit for this mesh is {limit}. Use `solver=ritz`, or a shorter history.",
        "Newmark 法では {steps} ステップとなり、このメッシュの上限 {limit} を超えます。`solver=ritz` を使うか、波形を短くしてください。",
    ),
    "calc_no_dry_density": (
        "ρt {rho_t:.3f} less ρm {rho_m:.3f} leaves no dry density. Check that the two ratios are not swapped.",
        "ρt {rho_t:.3f} から ρm {rho_m:.3f} を引くと乾燥密度が残りません。密度と水分の計数率比が逆になっていないか確認してください。",
    ),
    "calc_no_pulse": (
        "the load has no pulse that stands clear of its noise. Check that it holds a drop, and is in N.",
        "荷重にノイズと区別できるパルスがありません。落下が記録されているか、単位が N かを確認してください。",
    ),
    "calc_ratio_off_curve": (
        "the count ratio {ratio:.4f} gives no possible density on the curve ({curve}). Check the ratio and the calibration.",
        "計数率比 {ratio:.4f} に対応する密度が校正曲線（{curve}）上にありません。計数率比と校正結果を確認してください。",
    ),
    "calc_reference_needed": (
        "a limit on Dc needs the reference density. Give `rho_dmax_g_cm3`.",
        "締固め度で判定するには基準密度が必要です。`rho_dmax_g_cm3` を指定してください。",
    ),
    "calc_second_test": (
        "the settlement starts again at {after:.2f} mm after {before:.2f} mm, and what follows is no reloading of the same ground. Give one test at a time. If the gauges were reset, correct the readings from here on.",
        "沈下量が {before:.2f} mm から {after:.2f} mm に戻り、その後は同じ地盤の再載荷になっていません。試験は 1 つずつ指定してください。変位計を盛り替えた場合は、以降の値を補正してください。",
    ),
    "calc_simulate_too_long": (
        "the record would have {count} samples, and the limit is {limit}. Make it shorter, or its step longer.",
        "波形が {count} 点となり、上限の {limit} 点を超えます。波形を短くするか、時間間隔を大きくしてください。",
    ),
    "calc_single_da": (
        'series "{name}" has a single Da ({da} mm), and a line needs two. Add a sample of another size.',
        "系列「{name}」の Da が 1 種類（{da} mm）しかなく、直線を引けません。Da の異なる試料を追加してください。",
    ),
    "calc_single_step": (
        "there is a single load step, or none, and so no curve. It takes at least two rising loads with their settlements.",
        "載荷段階が 1 段階以下で、曲線になりません。増加する 2 段階以上の載荷圧力と、その沈下量が必要です。",
    ),
    "calc_time_backward": (
        "the time goes back from {before} to {time} minutes within one load step. Correct the time or the pressure.",
        "同じ載荷段階の中で、時間が {before} 分から {time} 分に戻っています。時間か載荷圧力を修正してください。",
    ),
    "calc_too_few_specimens": (
        "{name}: it takes at least {count} specimens of different density. Add specimens.",
        "{name}には密度の異なる供試体が {count} 個以上必要です。供試体を追加してください。",
    ),
    "calc_wave_implausible": (
        "the peak is {value:.4g} {unit}, which no drop gives. Check the unit.",
        "最大値が {value:.4g} {unit} で、落下試験の値としては異常です。単位を確認してください。",
    ),
    "calc_wave_time_scale": (
        "the load pulse is {width:.4g} ms wide, which no drop gives. Check that the step is in ms.",
        "荷重パルスの幅が {width:.4g} ms で、落下試験の値としては異常です。時間間隔の単位が ms か確認してください。",
    ),
    "calc_wave_too_many_drops": (
        "the record holds more than {limit} drops. Split it.",
        "落下が {limit} 回を超えています。波形を分割してください。",
    ),
    "calc_zero_unclear": (
        "the first step settles {again:.2f} mm, though the plate rose {rebound:.2f} mm when the preload came off. If the gauges were zeroed again, add a reading of zeros before this one; otherwise correct the readings, or leave the preload out.",
        "予備載荷の除荷で {rebound:.2f} mm 戻ったのに対し、第 1 段階の沈下量が {again:.2f} mm です。変位計をゼロに合わせ直した場合は、この前に 0 の測定値を加えてください。そうでなければ、値を修正するか予備載荷を除いてください。",
    ),
}

LABELS = {"argument_index": ("index {index}", "インデックス {index}")}
