"""Words of other makers' files."""

WARNINGS = {
    "stations_without_drops": (
        "These stations of the file have no drops, and are left out: {names}.",
        "次の測点には落下の記録がないため、除外しました: {names}",
    ),
    "reports_differ": (
        "{name}: the file's reports differ, so the head of the sheet lists them all ({values}).",
        "ファイル内の報告書ごとに{name}が異なるため、シートの見出しにはすべてを並べました（{values}）。",
    ),
    "several_days": (
        "The stations were measured on several days, of which the head of the sheet has only one. Each day starts at the station beside it: {days}.",
        "測定日が複数ありますが、シートの見出しには 1 日分だけを記載しています。各日の最初の測点: {days}",
    ),
    "contact_assumed": (
        "The file does not give the plate's contact, so E is that of a rigid plate. A uniform pressure gives 1.27 times as much. Set it with `contact`.",
        "ファイルに接地条件の記録がないため、E は剛体板として計算しました。等分布荷重とすると 1.27 倍になります。`contact` で指定できます。",
    ),
    "seating_assumed": (
        "The file does not give the number of seating drops, so each station's first drop is taken for one. Set the number with `seating_drops`.",
        "ファイルに予備落下の回数の記録がないため、各測点の 1 回目を予備落下としました。回数は `seating_drops` で指定できます。",
    ),
    "stations_without_histories": (
        "These stations of the file have no time histories, and are left out: {names}.",
        "次の測点には波形の記録がないため、除外しました: {names}",
    ),
    "station_histories_damaged": (
        "Station {name} is left out. {problem}",
        "測点 {name} は除外しました。{problem}",
    ),
    "survey_drop_unreadable": (
        "{where}: {problem}. Drop {no} is set aside.",
        "{where}: {problem}。No.{no} は除外しました。",
    ),
    "maker_formula_differs": (
        "The instrument was set to a formula of its own ({formula}). The moduli here are Boussinesq's, from load and deflection, and may differ from those that it showed.",
        "測定器は独自の計算式（{formula}）に設定されています。ここでの変形係数は荷重と変位からブシネスクの式で求めたもので、測定器の表示値と異なることがあります。",
    ),
    "outer_sensor_dead": (
        "Sensor {number} of the file ({name}) shows next to nothing in {count} of {total} drops, and is left out of those (stations {stations}). Check its cable.",
        "ファイルの {number} 番目のセンサー（{name}）は、{total} 回中 {count} 回の落下でほとんど応答がないため、その値を除外しました（測点 {stations}）。ケーブルを確認してください。",
    ),
    "outer_sensor_too_large": (
        "Sensor {number} of the file ({name}) moves more than the plate in {count} of {total} drops, and is left out of those (stations {stations}). Check how it stands on the ground.",
        "ファイルの {number} 番目のセンサー（{name}）は、{total} 回中 {count} 回の落下で変位が載荷板より大きいため、その値を除外しました（測点 {stations}）。設置状態を確認してください。",
    ),
}

ERRORS = {
    "archive_damaged": (
        "{file} is a ZIP file that is damaged, incomplete or locked with a password. Copy it from the instrument again.",
        "{file} は ZIP ファイルですが、壊れているか、途中で切れているか、パスワードで保護されています。測定器からコピーし直してください。",
    ),
    "archive_too_large": (
        "{file} is too large: it would unpack to more than the limit of {limit} MB. Export the survey in smaller parts.",
        "{file} は展開すると上限の {limit} MB を超えます。調査を分けて出力し直してください。",
    ),
    "archive_other_kind": (
        "{file} is a ZIP archive, but neither an Excel workbook nor a Rincent file. It holds: {members}. Unpack it, and name the measured file itself.",
        "{file} は ZIP ファイルですが、Excel ブックでも Rincent の測定ファイルでもありません（内容: {members}）。展開して、測定ファイルそのものを指定してください。",
    ),
    "format_unsupported": (
        "{file} is a road FWD's file in the {format} format, which pfwd does not read. Export the survey as F25, or as a table with a row for each drop.",
        "{file} は {format} 形式の FWD 測定ファイルで、pfwd では読み込めません。F25 形式か、落下ごとに 1 行の表で出力し直してください。",
    ),
    "f25_not_metric": (
        '{file}, line {line}: the plate\'s radius "{radius}" is not one in mm. Only F25 files in SI units are read. Export the survey in those.',
        "{file} {line} 行目: 載荷板の半径「{radius}」は mm 単位の値ではありません。読み込めるのは SI 単位の F25 ファイルだけです。SI 単位で出力し直してください。",
    ),
    "survey_not_a_table": (
        "{file} is a {format} file of drops, which this command does not read. Run pfwd analyze on it, or give this command a table in CSV or Excel.",
        "{file} は {format} 形式の測定ファイルで、このコマンドでは読めません。pfwd analyze で解析するか、このコマンドには CSV か Excel の表を指定してください。",
    ),
    "survey_empty": (
        "{file} holds no drops. Check that it is the right file.",
        "{file} には落下の記録がありません。ファイルが正しいか確認してください。",
    ),
    "survey_record_missing": (
        "{file} lacks its record {record}, without which the drops cannot be read. Export the survey again.",
        "{file} にはレコード {record} がないため、落下を読み込めません。出力し直してください。",
    ),
    "survey_offsets_missing": (
        "{file} does not say which of its {count} sensors is on the plate. Give `offsets_cm` for all of them in the file's order, with 0 for that one.",
        "{file} には、{count} 個のセンサーのどれが載荷板上にあるかが記録されていません。載荷板上を 0 として、全センサーの位置をファイルの順に `offsets_cm` で指定してください。",
    ),
    "survey_offset_count": (
        "{file} has {count} sensors, and the {given} offsets do not match them. Give `offsets_cm` for each in the file's order, with 0 for the one on the plate, and a minus sign for any behind it.",
        "{file} のセンサーは {count} 個で、指定された {given} 個の位置と対応しません。載荷板上を 0、後方を負として、ファイルの順に `offsets_cm` で指定してください。",
    ),
    "survey_no_histories": (
        "{file} is a {format} file with peaks only, and no time histories. Use `pfwd analyze` or `pfwd backcalc --static`.",
        "{file} は最大値だけの {format} 形式のファイルで、波形がありません。pfwd analyze か pfwd backcalc --static を使ってください。",
    ),
    "survey_no_depths": (
        "The sensors of {file} stand on the surface. Leave out `depths_cm`.",
        "{file} のセンサーはすべて地表にあります。`depths_cm` は指定しないでください。",
    ),
    "survey_no_rate": (
        "{file} does not give its sampling rate. Give `rate_hz=HZ`.",
        "{file} にはサンプリング周波数が記録されていません。`rate_hz=HZ` で指定してください。",
    ),
    "survey_histories_damaged": (
        "{file}: the time histories in {member} are damaged. Copy the file from the instrument again.",
        "{file}: {member} の波形データが壊れています。測定器からコピーし直してください。",
    ),
    "survey_histories_unfit": (
        "{file}: drop {no} has {samples} samples of {count} sensors, where at least {least} samples of {wanted} sensors are needed.",
        "{file}: 落下 No.{no} の波形はセンサー {count} 個、{samples} 点です（センサー {wanted} 個、{least} 点以上が必要です）。",
    ),
    "survey_sample_damaged": (
        "{file}, line {line}: this is not the next row of samples. Nothing is filled in. Copy the file from the instrument again.",
        "{file} {line} 行目: 波形データの続きとして読めません。欠測は補間しません。測定器からコピーし直してください。",
    ),
    "survey_samples_missing": (
        "{file}, line {line}: this drop has {count} of its {wanted} samples. Copy the file from the instrument again.",
        "{file} {line} 行目: この落下の波形は {wanted} 点のうち {count} 点しかありません。測定器からコピーし直してください。",
    ),
}

LABELS = {
    "survey_field_count": (
        "it has {count} deflections, and the file has {wanted} sensors",
        "センサー {wanted} 個に対して変位が {count} 個あります",
    ),
    "survey_value_missing": ("the {name} is missing, or is not a number", "{name}がないか、数値ではありません"),
    "stress": ("stress", "載荷応力"),
    "layout_instrument": ("{format} file", "{format} 形式の測定ファイル"),
    "survey_at_station": ("{file}, station {name}", "{file} 測点 {name}"),
    "survey_chainage": ("Chainage", "追加距離"),
}
