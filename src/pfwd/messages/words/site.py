"""Words of `advise`, `check`, `calibrate` and `batch`."""

WARNINGS = {
    "target_out_of_reach": (
        "No plate and weight reach the target deflection within the rod's heights (it would take {height:.1f} cm). K will be extrapolated.",
        "どの載荷板と重錘でも、落下高さの範囲内では目標変位量になりません（必要な高さ {height:.1f} cm）。K 値は外挿になります。",
    ),
    "pulse_out_of_reach": (
        "The 0-P time is expected to be {time:.1f} ms, outside 7 to 15 ms, and no weight at hand brings it within that.",
        "0-P時間は {time:.1f} ms の見込みで、手持ちの重錘では 7～15 ms に収まりません。",
    ),
    "repeat_trial": (
        "The heights are estimates for a plate or weight that was not tried. Confirm with a trial drop from {height} cm.",
        "落下高さは、まだ試していない載荷板・重錘での推定値です。{height} cm から予備試験をして確認してください。",
    ),
    "trials_marked_ng": (
        "Line {lines} is marked NG, and is not used.",
        "{lines} 行目は NG の指定により使用していません。",
    ),
    "check_part": (
        "The file has other drops too. The check is of drops {drops}; choose others with `station`.",
        "ファイルには他のデータもあります。点検には データ番号 {drops} を使いました（`station` で変更できます）。",
    ),
    "few_pairs": (
        "γ rests on {count} pair(s) only. Make three or more.",
        "γ は {count} 組だけから求めています。3 組以上の対比を行ってください。",
    ),
    "factor_uncertain": (
        "γ is uncertain by ±{percent:.0f} %. Make more pairs, or keep different materials apart.",
        "γ には ±{percent:.0f} % の不確かさがあります。対比の数を増やすか、材料ごとに分けてください。",
    ),
    "factor_unusual": (
        "γ of {factor:.2f} is far from the usual 1 to 2. Check the units, and that the two columns are not swapped.",
        "γ = {factor:.2f} は通常の 1～2 から大きく外れています。単位と、2 つの列が逆でないかを確認してください。",
    ),
    "pair_odd": (
        "{name}: its ratio of {ratio:.2f} is far from the others' {usual:.2f}. It is included. Check both tests.",
        "{name}: 比 {ratio:.2f} が他の {usual:.2f} から大きく外れています。計算には含めています。両方の試験を確認してください。",
    ),
    "unpaired": (
        "Not used, for lack of a K_P.FWD or a K30 under the same name: {names}.",
        "同じ名前の K_P.FWD 値か K30 がないため、使用していません: {names}",
    ),
    "copy_differs": (
        "{file} gives other results than {original}, since their record sheets or settings differ. Check which is right.",
        "{file} は、記録シートか設定が異なるため {original} と結果が違います。どちらが正しいか確認してください。",
    ),
    "pairs_marked_ng": ("Marked NG, and left out: {names}.", "NG の指定により除外しました: {names}。"),
    "trials_contradict": (
        "A harder drop gave less deflection ({harder} mm) than a softer one ({softer} mm). Check the entries, or repeat the trials.",
        "衝撃の大きい落下の変位量 {harder} mm が、小さい落下の {softer} mm を下回っています。入力を確認するか、予備試験をやり直してください。",
    ),
    "card_is_a_copy": (
        "{file} is an identical copy of {original}, and counts once in the statistics.",
        "{file} は {original} と同一の内容です。統計には 1 回だけ数えています。",
    ),
}

ERRORS = {
    "advise_needs_trial": (
        "Give a trial drop: a file, or `plate_mm`, `weight_kg`, `height_cm` and `deflection_mm`.",
        "予備試験の値を指定してください（ファイル、または `plate_mm`、`weight_kg`、`height_cm`、`deflection_mm`）。",
    ),
    "advise_missing": (
        "The trial's {name} is not known. Give it with {option}.",
        "予備試験の{name}が分かりません。{option} で指定してください。",
    ),
    "advise_counts": (
        "{option} has {found} values for {count} deflections. Give one for all, or one for each.",
        "変位量 {count} 個に対して {option} が {found} 個あります。共通の値を 1 つか、同じ個数を指定してください。",
    ),
    "advise_file_or_options": (
        "With a file, give at most one `plate_mm`, `weight_kg` and `height_cm`; the readings come from the file.",
        "ファイルを指定するときは、`plate_mm`、`weight_kg`、`height_cm` を各 1 つまでにしてください。測定値はファイルから読み込みます。",
    ),
    "check_needs_heights": (
        "The check needs three heights, and the file shows {count}. Drop from three heights on the rubber mat.",
        "点検には 3 段階の落下高さが必要ですが、{count} 段階しかありません。ゴムマット上で 3 段階の高さから落下させてください。",
    ),
    "no_pairs": (
        "No spot has both a K_P.FWD and a plate-load K30 (stations: {stations}; plate tests: {tests}). Give the two tests of a spot the same name, or use a table with both columns (`pfwd example pairs`).",
        "K_P.FWD 値と平板載荷試験の K30 がそろう地点がありません（測点: {stations}、平板載荷試験: {tests}）。同じ地点には同じ名前を付けるか、両方の列がある表を使ってください（pfwd example pairs）。",
    ),
    "pair_ambiguous": (
        'The plate test "{name}" cannot be paired with just one station. Give each spot a name of its own.',
        "平板載荷試験「{name}」に対応する測点を 1 つに決められません。地点ごとに異なる名前を付けてください。",
    ),
    "batch_no_folder": (
        "{folder} is not a folder. Name the folder that holds the cards.",
        "{folder} はフォルダーではありません。測定ファイルのあるフォルダーを指定してください。",
    ),
    "batch_no_cards": (
        "There is no card in {folder} or below: no .csv, .tsv, .txt or Excel file. Check the folder.",
        "{folder} 以下に測定ファイル（.csv、.tsv、.txt、Excel ファイル）がありません。フォルダーを確認してください。",
    ),
    "card_missing": (
        "{sheet} is a record sheet, but its card is not in the folder, so its stations were not judged. Copy the card there, or remove the sheet.",
        "記録シート {sheet} に対応する測定ファイルがフォルダーにないため、その測点は判定していません。測定ファイルをコピーするか、記録シートを取り除いてください。",
    ),
    "batch_same_folder": (
        "`out_dir` {folder} would put results among the cards. Choose a folder of their own.",
        "`out_dir` {folder} では測定ファイルのフォルダーに結果を書き込むことになります。別のフォルダーを指定してください。",
    ),
    "batch_bad_files": (
        "{count} file(s) could not be analysed; the summary gives each reason.",
        "{count} 個のファイルを解析できませんでした。理由は一覧に記載しています。",
    ),
}

LABELS = {
    "zero_peak": ("0-P time (ms)", "0-P時間 (ms)"),
    "k_pfwd": ("K_P.FWD", "K_P.FWD値"),
    "k30": ("K30", "K30"),
    "advise_deflection": ("deflection (mm)", "変位量 (mm)"),
    "advise_load": ("load (N)", "荷重 (N)"),
    "advise_highest": ("greatest height (cm)", "落下高さの上限 (cm)"),
    "advise_title": ("Advice from trial drops", "予備試験による試験条件"),
    "advise_trials": ("Trial drops", "予備試験"),
    "advise_time": ("0-P time", "0-P時間"),
    "advise_use": ("Recommended", "推奨する試験条件"),
    "advise_expected": ("Expected deflections", "変位量の見込み"),
    "advise_expected_time": ("Expected 0-P time", "0-P時間の見込み"),
    "advise_too_large": (
        "The deflection of {deflection:.3f} mm is above the target of {target:.3f} mm.",
        "変位量 {deflection:.3f} mm は目標の {target:.3f} mm より大きい値です。",
    ),
    "advise_too_small": (
        "The deflection of {deflection:.3f} mm is below the target of {target:.3f} mm.",
        "変位量 {deflection:.3f} mm は目標の {target:.3f} mm より小さい値です。",
    ),
    "advise_near": (
        "The deflection of {deflection:.3f} mm is near the target of {target:.3f} mm.",
        "変位量 {deflection:.3f} mm は目標の {target:.3f} mm に近い値です。",
    ),
    "advise_pulse_short": ("The 0-P time of {time} ms is under 7 ms.", "0-P時間 {time} ms は 7 ms 未満です。"),
    "advise_pulse_long": ("The 0-P time of {time} ms is over 15 ms.", "0-P時間 {time} ms は 15 ms を超えています。"),
    "advise_grain": (
        "The largest grain needs a plate of {needed} mm or more.",
        "最大粒径から、載荷板は {needed} mm 以上が必要です。",
    ),
    "advise_plate_up": ("Take a larger plate: {value} mm.", "載荷板を {value} mm に大きくしてください。"),
    "advise_plate_down": ("Take a smaller plate: {value} mm.", "載荷板を {value} mm に小さくしてください。"),
    "advise_weight_up": ("Take a heavier weight: {value} kg.", "重錘を {value} kg に重くしてください。"),
    "advise_weight_down": ("Take a lighter weight: {value} kg.", "重錘を {value} kg に軽くしてください。"),
    "advise_height_up": ("Drop it from higher up.", "落下高さを高くしてください。"),
    "advise_height_down": ("Drop it from lower down.", "落下高さを低くしてください。"),
    "opt_trial_plate": ("The trial's plate diameter.", "予備試験の載荷板の直径。"),
    "opt_trial_weight": ("The trial's weight.", "予備試験の重錘質量。"),
    "opt_trial_height": (
        "The trial's drop height. For several trials, list or repeat any of these options.",
        "予備試験の落下高さ。複数回の場合は、各オプションをカンマで並べるか繰り返します。",
    ),
    "opt_trial_deflection": ("The trial's deflection.", "予備試験の変位量。"),
    "opt_trial_time": ("The trial's 0-P time, if known.", "予備試験の 0-P時間（分かる場合）。"),
    "opt_trial_load": (
        "The trial's load, if known; soft ground then gets closer heights.",
        "予備試験の荷重（分かる場合）。軟らかい地盤では高さの間隔を狭めます。",
    ),
    "opt_trial_weights": ("The weights at hand (default 5,10,15,25).", "手持ちの重錘（既定は 5,10,15,25）。"),
    "opt_trial_highest": ("The greatest height that the rod allows (default 50).", "落下高さの上限（既定は 50）。"),
    "check_title": ("Portable FWD: check before use", "小型FWD 使用前点検"),
    "check_tab": ("check before use", "使用前点検"),
    "check_tolerance": ("tolerance (%)", "許容差 (%)"),
    "check_deviation": ("Off the line", "直線との差"),
    "check_largest": ("Furthest off the line", "直線との差の最大"),
    "check_allowed": ("Allowed", "許容差"),
    "check_passed": ("PASS: load and deflection lie on a straight line.", "合格: 荷重と変位量は直線関係にあります。"),
    "check_bent": (
        "FAIL: the points are not on a straight line. Reseat the plate and repeat; if it fails again, have the instrument checked.",
        "不合格: 荷重と変位量が直線に乗っていません。載荷板を据え直して再点検し、改善しなければ機器の点検を受けてください。",
    ),
    "check_falls": (
        "FAIL: deflection does not rise with load. Have the instrument checked.",
        "不合格: 荷重とともに変位量が増加していません。機器の点検を受けてください。",
    ),
    "opt_check_station": (
        "The station that is the check, if it is not the first.",
        "点検データの測点名（最初の測点でないとき）。",
    ),
    "opt_check_tolerance": (
        "How far a height's load may be from the line (default 3).",
        "各高さの荷重と直線との許容差（既定は 3）。",
    ),
    "calibrate_title": ("The site's factor γ for the portable FWD", "小型FWD 換算係数 γ の算定"),
    "calibrate_tab": ("factor γ", "換算係数"),
    "calibrate_k30": ("Plate-load K30", "平板載荷試験の K30"),
    "calibrate_pairs": ("Paired tests", "対比試験"),
    "calibrate_count": ("Pairs", "対比の数"),
    "calibrate_interval": ("95 % interval", "95 % 信頼区間"),
    "calibrate_low": ("95 % interval, from", "95 % 信頼区間の下限"),
    "calibrate_high": ("95 % interval, to", "95 % 信頼区間の上限"),
    "calibrate_sd": ("Standard deviation of the ratios", "比の標準偏差"),
    "calibrate_method": (
        "γ is the mean of the ratios. Its interval is from Student's t.",
        "γ は比の平均値で、信頼区間は t 分布によります。",
    ),
    "calibrate_use": (
        "To use it: pfwd analyze --factor {factor:.2f}, or factor = {factor:.2f} in pfwd.toml.",
        "使い方: pfwd analyze --factor {factor:.2f}、または pfwd.toml に factor = {factor:.2f}",
    ),
    "batch_jobs": ("`jobs`", "`jobs`"),
    "batch_pitch": ("`pitch_m`", "`pitch_m`"),
    "batch_progress": ("Working", "処理中"),
    "batch_cards": ("Files analysed", "解析したファイル"),
    "batch_station_count": ("Stations", "測点数"),
    "batch_stations": ("Stations", "測点"),
    "batch_stations_title": ("Portable FWD test: all stations", "小型FWD試験 測点別の結果"),
    "batch_bad": ("Files not analysed", "解析できなかったファイル"),
    "batch_warned": ("Stations with warnings", "注意事項のある測点"),
    "batch_statistics": ("Statistics", "統計"),
    "batch_count": ("Count", "個数"),
    "batch_sd": ("Std. dev.", "標準偏差"),
    "batch_min": ("Least", "最小"),
    "batch_max": ("Greatest", "最大"),
    "batch_chainage": ("Chainage", "追加距離"),
    "batch_order": ("Stations in order", "測点の順番"),
    "batch_skipped": (
        "Skipped, because pfwd wrote them ({count}): {files}",
        "pfwd の出力ファイルのため読み飛ばしました（{count} 個）: {files}",
    ),
    "batch_no_soil": (
        "Stations with no soil have no K30. Give `soil`, or write the soil in pfwd.toml or the record sheet.",
        "土質の指定がない測点は、K30相当値が空欄です。`soil`、pfwd.toml、記録シートのいずれかで指定してください。",
    ),
    "batch_passed": (
        "PASS: all {count} stations with a limit meet it.",
        "合格: 規格値のある {count} 測点すべてが満足しています。",
    ),
    "batch_incomplete": (
        "INCOMPLETE: {count} stations meet the limit, but {bad} file(s) could not be analysed.",
        "判定保留: {count} 測点は規格値を満たしていますが、解析できなかったファイルが {bad} 個あります。",
    ),
    "batch_not_judged": (
        "INCOMPLETE: {count} stations meet the limit, but drops that may be a station were not judged in {files}.",
        "判定保留: {count} 測点は規格値を満たしていますが、{files} に測点の可能性がある未判定のデータがあります。",
    ),
    "batch_failed": (
        "FAIL: {failed} of {count} stations do not meet the limit, have no K30, or need their grouping confirmed.",
        "不合格: {count} 測点のうち {failed} 測点が規格値を満たさないか、K30 を求められないか、測点・落下高さの区分の確認が必要です。",
    ),
    "opt_out_dir": ("Where the sheets and the summary go.", "シートと一覧表の出力先フォルダー。"),
    "opt_sheets": (
        "Each card's outputs, from xlsx, pdf, png, svg, csv and json; or none (default xlsx,pdf).",
        "測定ファイルごとの出力形式（xlsx、pdf、png、svg、csv、json、または none）。既定は xlsx,pdf です。",
    ),
    "opt_jobs": ("Processes to use (default: all cores).", "並列処理の数（既定はすべてのコア）。"),
    "opt_pitch": (
        "Metres from No.1 to No.2, for chainage (default 20).",
        "No.1 から No.2 までの測点間隔 (m)。既定は 20 です。",
    ),
    "sample_pairs": (
        "Pairs of K_P.FWD and plate-load K30 (simulated)",
        "K_P.FWD 値と平板載荷試験の K30 の対比（模擬データ）",
    ),
    "sample_check": ("Three heights on a rubber mat (simulated)", "ゴムマット上の 3 段階の落下（模擬データ）"),
}
