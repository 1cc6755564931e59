"""Words of `pfwd wave`, and of time histories in general."""

WARNINGS = {
    "false_trigger": (
        "False trigger: {reason}. This is not a drop, and its values are not used.",
        "誤トリガーです（{reason}）。正常な落下ではないため、値は使いません。",
    ),
    "no_lead_in": (
        "The record has no quiet lead-in before the pulse, so the zero of each channel is uncertain, and an integrated deflection may be far off. Record at least 5 ms before the trigger.",
        "載荷前の静止区間がないため、各チャンネルのゼロ点が不確かです。積分した変位は大きくずれることがあります。プリトリガーを 5 ms 以上にしてください。",
    ),
    "record_cut_off": (
        "The record ends before the load has fallen, so its peaks are not certain. Record for longer.",
        "荷重が下がる前に記録が終わっており、最大値を確定できません。記録時間を長くしてください。",
    ),
    "wave_spike": (
        "The load's highest value is a spike. Check the cable and drop again.",
        "荷重の最大値がスパイクノイズです。ケーブルを確認し、再測定してください。",
    ),
    "clipping": (
        "Clipping in {sensor}: its peak is flat at the end of the measuring range, so its values are too small. Widen the range, or lower the drop.",
        "{sensor} の波形が測定レンジの上限で頭打ちになっており、値が過小です。レンジを広げるか、落下高さを下げてください。",
    ),
    "second_bounce": (
        "A second bounce at {time:.1f} ms reaches {percent:.0f} % of the load. The peaks are those of the main pulse. Catch the weight after it lands.",
        "{time:.1f} ms に荷重の {percent:.0f} % の二度打ちがあります。最大値は主パルスのものです。跳ね返った重錘は受け止めてください。",
    ),
    "coarse_sampling": (
        "At {step} ms a sample, fewer than 8 samples cover the rise of the load, so peaks and times are rough. Sample at 0.2 ms or finer.",
        "サンプリング間隔が {step} ms で、荷重の立ち上がりに 8 点未満しかなく、最大値と時刻の精度が低くなります。0.2 ms 以下で記録してください。",
    ),
    "zero_to_peak_time": (
        "The 0-P time of the {name} is {time:.1f} ms, outside {low} to {high} ms. Check the rubber buffers and the seating of the plate.",
        "{name}の 0-P 時間が {time:.1f} ms で、{low}～{high} ms の範囲外です。ゴムバッファーと載荷板の据え付けを確認してください。",
    ),
    "dead_sensor": (
        "Sensor {sensor} shows nothing above its noise, and is left out. Check its cable and its contact with the ground.",
        "センサー {sensor} にノイズを超える応答がないため、除外しました。ケーブルと設置状態を確認してください。",
    ),
    "sensor_no_peak": (
        "The deflection of sensor {sensor} has no peak within the record, and is left out. Record for longer, or check the sensor for drift.",
        "センサー {sensor} の変位に記録内のピークがないため、除外しました。記録時間を長くするか、ドリフトがないか確認してください。",
    ),
    "sensor_reversed": (
        "Sensor {sensor} has the opposite sign to the others of its kind, and was turned over. Check its wiring.",
        "センサー {sensor} の極性が同種の他のセンサーと逆のため、符号を反転しました。結線を確認してください。",
    ),
    "drift": (
        "Sensor {sensor} drifts by {drift:.2g} mm, so its peak may be off too. Let the sensor settle before the drop, and record a longer lead-in.",
        "センサー {sensor} に {drift:.2g} mm のドリフトがあり、最大値にも誤差が含まれるおそれがあります。センサーが安定してから落下させ、プリトリガーを長くしてください。",
    ),
    "deflection_implausible": (
        "The peak deflection of {sensor} is {value:.3g} mm, which no drop gives. Check the unit of its column.",
        "{sensor} の最大変位 {value:.3g} mm は落下試験の値として不自然です。列の単位を確認してください。",
    ),
    "peaks_out_of_order": (
        "{far} is farther out than {near} but does not peak later, so this pair has no speed, and the overall value is doubtful. Check the offsets and the cables.",
        "{far} は {near} より遠いのにピークが遅れていないため、この区間の速度は求められず、全体の値も信頼できません。センサー位置と結線を確認してください。",
    ),
    "same_offset": (
        "{sensors} are all at the offset {offset} cm and the same depth, so no speed is taken between them. Check the offsets.",
        "{sensors} は位置（{offset} cm）も深さも同じため、その間の速度は求めません。センサー位置を確認してください。",
    ),
    "channels_unused": (
        "Not used, as another column gives the same sensor: {sensors}. Choose with `columns`.",
        "同じセンサーの別の列を使ったため、{sensors} は使っていません。使う列は `columns` で選べます。",
    ),
    "wave_offsets_unknown": (
        "No offsets are given for {sensors}, so they give no travel time or attenuation. The first sensor is taken to be on the plate. Give `offsets_cm`.",
        "{sensors} の位置が不明のため、伝播時間と距離減衰は求めません。最初のセンサーは載荷板上とみなします。`offsets_cm` で指定してください。",
    ),
    "wave_unit_assumed": (
        "These columns have no unit, and were read as: {columns}. If that is wrong, give `columns[ROLE]=NAME:UNIT`.",
        "単位の記載がない列は次のように読みました: {columns}。違う場合は `columns[項目]=列名:単位` で指定してください。",
    ),
    "wave_no_sensors": (
        "No column was recognised as a deflection, a velocity or an acceleration. Name one, as in `columns[acceleration]=NAME:m/s2`.",
        "変位、速度、加速度の列が見つかりません。`columns[acceleration]=列名:m/s2` のように指定してください。",
    ),
    "wave_plate_unknown": (
        "The plate's diameter is not known, so there is no K or E. Give `plate_mm`.",
        "載荷板の直径が不明のため、K と E は求めません。`plate_mm` で指定してください。",
    ),
    "wave_poisson_assumed": (
        "Poisson's ratio is assumed to be {value}. Give `poisson`.",
        "ポアソン比は {value} と仮定しました。`poisson` で指定できます。",
    ),
    "wave_density_assumed": (
        "The density is assumed to be {value} g/cm³, and the travel-time modulus is in proportion to it. Give `density_g_cm3`.",
        "密度は {value} g/cm³ と仮定しました。伝播時間による変形係数は密度に比例します。`density_g_cm3` で指定してください。",
    ),
    "sensor_spike": (
        "Sensor {sensor} has a spike at {time:.6g} ms that spoils its peak, and is left out. Check its cable, and drop again.",
        "センサー {sensor} の {time:.6g} ms にスパイクノイズがあり、最大変位に影響するため除外しました。ケーブルを確認し、再測定してください。",
    ),
    "loop_energy_negative": (
        "The load-deflection loop has an energy of {energy:.2g} J: the deflection runs ahead of the load, as no ground's does. Check that the channels share one clock, and that the column is not a velocity.",
        "荷重－変位曲線の面積が {energy:.2g} J と負で、変位が荷重より先行しています。各チャンネルの時刻が一致しているか、列が速度ではないかを確認してください。",
    ),
    "sensor_moves_early": (
        "Sensor {sensor} is already moving before the load, which shifts its peak by {drift:.2g} mm, and is left out. Let it settle on the ground before the drop.",
        "センサー {sensor} が載荷前から動いており、最大変位が {drift:.2g} mm ずれるため除外しました。センサーが静止してから落下させてください。",
    ),
    "sensor_disagrees": (
        "The peak of sensor {sensor} is {ratio:.2g} times that of {other}, which the other sensors do not bear out, and it is left out. Check its unit, its gain and its contact with the ground.",
        "センサー {sensor} の最大変位は {other} の {ratio:.2g} 倍で、他のセンサーと整合しないため除外しました。単位、感度、設置状態を確認してください。",
    ),
    "acceleration_unit_doubtful": (
        "Sensor {sensor} rests at {level:.3g} m/s² as its unit is written, where gravity is 9.81 m/s². So its unit is probably wrong, its values would be {factor:.3g} times the true ones, and it is left out. State the true unit, even if it is the written one, with `columns[acceleration]=:UNIT`.",
        "センサー {sensor} の静止時の値は、記載の単位では {level:.3g} m/s² です（重力加速度は 9.81 m/s²）。単位の記載が誤りで、値が真値の {factor:.3g} 倍になっているとみられるため除外しました。記載どおりの場合も含め、正しい単位を `columns[acceleration]=:単位` で指定してください。",
    ),
    "plate_sensor_doubtful": (
        "{plate} is taken as the sensor on the plate, but the peak of {sensor} is {ratio:.1f} times as large, so no modulus is given. Check the units, and give `offsets_cm` in the order of the sensors' numbers (not of the columns), with 0 for the one on the plate.",
        "{plate} を載荷板上のセンサーとしていますが、{sensor} の最大変位がその {ratio:.1f} 倍あるため、変形係数は求めません。単位を確認し、載荷板上のセンサーを 0 として、`offsets_cm` を列の順ではなくセンサー番号の順に指定してください。",
    ),
    "offsets_look_like_mm": (
        "The offsets were read as {offsets} cm, which is far from the plate. If they are in mm, the moduli found from them are far off. Give them in cm, as {likely}.",
        "センサー位置を {offsets} cm と読みましたが、載荷板から離れすぎています。mm 単位の値であれば、位置から求める変形係数は大きくずれます。cm 単位（{likely}）で指定してください。",
    ),
    "offsets_look_like_m": (
        "The offsets were read as {offsets} cm, which puts every sensor on the plate, where there is no travel time. If they are in m, give them in cm, as {likely}.",
        "センサー位置を {offsets} cm と読みました。すべて載荷板上になるため、伝播時間は求められません。m 単位の値であれば、cm 単位（{likely}）で指定してください。",
    ),
}

ERRORS = {
    "no_pulse": (
        "{file}: the load has no pulse that stands clear of its noise. Check the load's column and unit, and that the record holds a drop.",
        "{file}: 荷重にノイズを超えるパルスがありません。荷重の列と単位、落下が記録されているかを確認してください。",
    ),
    "time_repeated": (
        "the time {time:.10g} ms is repeated. Remove the line if it is a copy, save the times with more digits, or give `rate_hz`.",
        "時刻 {time:.10g} ms が重複しています。重複した行を削除するか、時刻の桁数を増やして保存するか、`rate_hz` を指定してください。",
    ),
    "time_backwards": (
        'the time runs backwards, from {before:.10g} to {time:.10g} ms. Put the lines in order of time, or number the drops in a column "No.".',
        "時刻が {before:.10g} ms から {time:.10g} ms に戻っています。時刻順に並べるか、「No.」列で落下ごとに番号を付けてください。",
    ),
    "time_gap": (
        "there is a gap in time from {before:.10g} to {time:.10g} ms, where the step is {step} ms. Missing samples are not filled in: export the record again.",
        "サンプリング間隔 {step} ms に対し、{before:.10g} ms から {time:.10g} ms まで欠測があります。欠測は補間しません。記録を出力し直してください。",
    ),
    "time_uneven": (
        "the times are uneven: {time:.10g} ms follows {before:.10g} ms, where the first step is {step} ms. Export the record again, or give `rate_hz` if the sampling was in fact even.",
        "時間間隔が一定ではありません（最初の間隔は {step} ms ですが、{before:.10g} ms の次が {time:.10g} ms です）。記録を出力し直すか、実際は等間隔なら `rate_hz` を指定してください。",
    ),
    "wave_unit_doubtful": (
        '{file}: what is the unit of "{heading}"? It has none, and {value} is implausible in {unit}. Write units in the headings, or give `columns[{role}]=:UNIT`, and the same for each other role. These columns have no unit: {columns}.',
        "{file}: 「{heading}」の単位は何ですか。単位の記載がなく、{value} は {unit} としては不自然です。見出しに単位を書くか、`columns[{role}]=:単位` のように項目ごとに指定してください。単位のない列: {columns}",
    ),
    "wave_too_short": (
        "the record that starts here has {count} samples, and at least {least} are needed. For a table of peaks, use `pfwd analyze` or `pfwd backcalc --static`.",
        "この行から始まる記録は {count} 点しかありません（{least} 点以上が必要です）。最大値の表には pfwd analyze か pfwd backcalc --static を使ってください。",
    ),
    "wave_setting_changes": (
        '"{name}" comes again with another value. Split the file at this line, or give such values in a column.',
        "「{name}」が途中で別の値に変わっています。この行でファイルを分けるか、列で指定してください。",
    ),
    "wave_no_clock": (
        "{file} has neither a time column nor a sampling rate. Give `rate_hz=HZ`, or `columns[time]=NAME:UNIT`. For a table of peaks, use `pfwd analyze` or `pfwd backcalc --static`.",
        "{file} には時間の列もサンプリング周波数もありません。`rate_hz` か `columns[time]=列名:単位` を指定してください。最大値の表には pfwd analyze か pfwd backcalc --static を使ってください。",
    ),
    "wave_time_scale": (
        "{file}: the load pulse is {width:.4g} ms wide, which no drop gives. Check the unit of time, or the sampling rate.",
        "{file}: 荷重パルスの幅 {width:.4g} ms は落下試験として不自然です。時間の単位かサンプリング周波数を確認してください。",
    ),
    "wave_implausible": (
        "{file}: the peak {name} is {value:.4g} {unit}, which no drop gives. Check the unit of its column.",
        "{file}: {name}の最大値 {value:.4g} {unit} は落下試験の値として不自然です。列の単位を確認してください。",
    ),
    "wave_place_count": (
        "{file}: {count} {name} are given for these sensors: {sensors}. Give one for each, in that order; the sensor on the plate may be left out.",
        "{file}: センサー {sensors} に対して{name}が {count} 個指定されています。この順に 1 つずつ指定してください（載荷板上のセンサーは省略できます）。",
    ),
    "wave_no_such_drop": (
        "{file} has no such drop that can be used. Its drops are: {drops}.",
        "{file} には該当する有効な落下がありません。記録されている落下: {drops}",
    ),
    "wave_all_rejected": (
        "{file} has no drop that can be used. {reason}",
        "{file} には使える落下がありません。{reason}",
    ),
    "wave_too_many_drops": (
        "The file holds more than {limit} drops. Check that it is the right file, or split it.",
        "落下の数が上限の {limit} を超えています。ファイルが正しいか確認するか、分割してください。",
    ),
    "wave_too_many_values": (
        "{file} holds more than {limit} values (samples times columns). Split it, or leave columns out with `columns`.",
        "{file} の値の数（点数 × 列数）が上限の {limit} を超えています。分割するか、`columns` で列を減らしてください。",
    ),
    "argument_not_histories": (
        "{name} must be finite numbers: one history of at least {least} samples or, for sensors, several of equal length.",
        "{name} には有限の数値からなる {least} 点以上の波形（センサーの場合は同じ長さの複数の波形も可）を指定してください。",
    ),
    "argument_exactly_one": ("Give exactly one of {names}.", "{names} のうち 1 つだけを指定してください。"),
    "wave_json": (
        "{file} is JSON, and a table of time histories is needed. Name the measured file, or one written by `pfwd wave --histories FILE.csv`.",
        "{file} は JSON です。測定した波形のファイルか、pfwd wave --histories ファイル名.csv で出力したファイルを指定してください。",
    ),
    "wave_histories_name": (
        "--histories {file}: give a name that ends in .csv and is not that of another output.",
        "--histories {file}: 他の出力と重ならない、.csv で終わる名前を指定してください。",
    ),
}

LABELS = {
    "velocity": ("velocity", "速度"),
    "acceleration": ("acceleration", "加速度"),
    "chainage": ("chainage", "追加距離"),
    "latitude": ("latitude", "緯度"),
    "longitude": ("longitude", "経度"),
    "wave_depth": ("sensor depth (cm)", "センサーの深さ (cm)"),
    "wave_depths": ("sensor depths", "センサーの深さ"),
    "wave_rate": ("sampling rate (Hz)", "サンプリング周波数 (Hz)"),
    "wave_interval": ("sampling interval (ms)", "サンプリング間隔 (ms)"),
    "wave_density": ("density (g/cm³)", "密度 (g/cm³)"),
    "wave_integrated": ("integrated", "積分値"),
    "trigger_unrest": (
        "the load before the pulse differs from the load at rest by {percent:.0f} % of the pulse",
        "パルス前の荷重が静止時の値からパルスの {percent:.0f} % ずれています",
    ),
    "trigger_short": ("the load pulse is only {width:.2g} ms wide", "荷重パルスの幅が {width:.2g} ms しかありません"),
    "trigger_weak": (
        "the load is {load:.0f} N among drops of about {usual:.0f} N",
        "他の落下の約 {usual:.0f} N に対し、荷重が {load:.0f} N しかありません",
    ),
    "trigger_no_pulse": ("the load has no pulse", "荷重にパルスがありません"),
    "wave_title": ("Waveform analysis", "波形解析結果"),
    "wave_summary_title": ("Waveform analysis: all drops", "波形解析結果一覧"),
    "wave_plate": ("Plate diameter", "載荷板の直径"),
    "wave_density_short": ("Density", "密度"),
    "wave_rate_short": ("Sampling rate", "サンプリング周波数"),
    "wave_time": ("Time", "時間"),
    "wave_load": ("Load", "荷重"),
    "wave_deflection": ("Deflection", "変位"),
    "wave_velocity": ("Velocity", "速度"),
    "wave_acceleration": ("Acceleration", "加速度"),
    "wave_frequency": ("Frequency", "周波数"),
    "wave_offset": ("Offset", "距離"),
    "wave_depth_short": ("Depth", "深さ"),
    "wave_place_deep": ("{offset} cm, z {depth}", "{offset} cm 深さ{depth}"),
    "wave_peak_load": ("Peak load", "最大荷重"),
    "wave_peak_deflection": ("Peak deflection", "最大変位"),
    "wave_load_rise": ("0-P time of the load", "荷重の 0-P 時間"),
    "wave_energy": ("Energy of the loop", "履歴ループの面積"),
    "wave_speed": ("Speed of the peak", "伝播速度"),
    "wave_travel_modulus": ("Travel-time modulus", "伝播時間による変形係数"),
    "wave_corrected_modulus": ("Travel-time modulus, corrected", "伝播時間による変形係数（補正後）"),
    "wave_travel_e": ("E by travel", "E（伝播）"),
    "wave_corrected_e": ("Corrected", "E（補正後）"),
    "wave_from_to": ("{near} to {far}", "{near}～{far}"),
    "wave_travel": ("Travel times between neighbours", "センサー間の伝播時間"),
    "wave_bias": (
        "The travel-time modulus follows the published formula, which reads low by about a third. The corrected value is the modulus of the uniform ground whose peaks would lag as these do. On layered ground it is a blend of the layers, in which a thin top layer counts least. The command pfwd backcalc gives each layer's modulus.",
        "伝播時間による変形係数は公表された式によるもので、3 割ほど小さめの値になります。補正後の値は、ピークの遅れが測定値と一致する均一な地盤の変形係数です。層状地盤では各層を合わせた値で、薄い表層の影響は小さくなります。各層の値は pfwd backcalc で求められます。",
    ),
    "wave_sensor": ("Sensor", "センサー"),
    "wave_peaks": ("Peaks", "最大値"),
    "wave_peak_time": ("Peak at", "ピーク時刻"),
    "wave_dominant": ("Dominant", "卓越周波数"),
    "wave_state": ("Fault", "異常"),
    "wave_state_clipped": ("clipped", "頭打ち"),
    "wave_state_dead": ("dead", "応答なし"),
    "wave_state_spike": ("spike", "スパイク"),
    "wave_state_drift": ("drift", "ドリフト"),
    "wave_state_disagrees": ("disagrees", "不整合"),
    "wave_state_unit": ("unit?", "単位の疑い"),
    "wave_state_no_peak": ("no peak", "ピークなし"),
    "wave_between": ("Between", "区間"),
    "wave_delay": ("Delay", "時間差"),
    "wave_modulus": ("Modulus", "変形係数"),
    "wave_attenuation": ("Attenuation of the peak deflection, by octave band", "最大変位の減衰（オクターブバンド別）"),
    "wave_attenuation_distance": ("Attenuation with distance", "距離減衰"),
    "wave_attenuation_depth": ("Attenuation with depth", "深さ方向の減衰"),
    "wave_line": ("Along", "方向"),
    "wave_along_distance": ("distance, at depth {at} cm", "距離（深さ {at} cm）"),
    "wave_along_depth": ("depth, at offset {at} cm", "深さ（距離 {at} cm）"),
    "wave_law": ("Fit", "近似式"),
    "wave_exponent": ("n in 1/xⁿ", "1/xⁿ の n"),
    "wave_decay_per_m": ("α in exp(-αx), 1/m", "exp(-αx) の α (1/m)"),
    "wave_overall": ("Overall", "全帯域"),
    "wave_use": ("Use", "採否"),
    "wave_rejected": (
        "This drop is rejected (NG), and gives no K or E.",
        "この落下は不採用（NG）とし、K と E は求めません。",
    ),
    "wave_one_drop": (
        "For one drop's sensors and travel times, give `drop=N`.",
        "落下ごとのセンサーの値と伝播時間は `drop` 番号 で表示できます。",
    ),
    "wave_first_drops": (
        "Only the first {count} drops have pages of their own. Choose others with `drop` or `station`.",
        "個別のページは最初の {count} 回分だけです。他の落下は `drop` か `station` で選んでください。",
    ),
    "wave_histories_only": (
        "The processed histories. Save them as .csv.",
        "処理後の波形です。.csv で保存してください。",
    ),
    "wave_onset_peak": ("Onset and peak", "立ち上がりとピーク"),
    "wave_picked": ("Picked peaks", "読み取ったピーク"),
    "wave_section": ("Record section (each trace to its own peak)", "距離別の波形（各最大値で正規化）"),
    "wave_loop": ("Load-deflection loop", "荷重－変位曲線"),
    "wave_spectra": ("Spectra of the recorded signals", "記録波形のスペクトル"),
    "wave_relative": ("Relative amplitude", "振幅比"),
    "opt_wave_offsets": (
        "Each sensor's distance from the plate's centre, in their order, negative behind it; the first, at 0, may be left out.",
        "載荷板中心から各センサーまでの距離（センサーの順。後方は負。最初の 0 は省略できます）。",
    ),
    "opt_wave_depths": (
        "Each sensor's depth, in their order; 0 is the surface.",
        "各センサーの埋設深さ（センサーの順。地表は 0）。",
    ),
    "opt_wave_density": (
        "Wet density of the ground, for the travel-time modulus.",
        "地盤の湿潤密度（伝播時間による変形係数に使います）。",
    ),
    "opt_wave_rate": (
        "Sampling rate, in place of a time column.",
        "サンプリング周波数（時間の列の代わりに使います）。",
    ),
    "opt_wave_drop": ("Only the drop of this number.", "この番号の落下だけを使います。"),
    "opt_wave_station": ("Only the drops of this station.", "この測点の落下だけを使います。"),
    "opt_wave_histories": (
        "Write the processed histories, which backcalc and simulate read.",
        "処理後の波形を出力します（backcalc と simulate で読み込めます）。",
    ),
    "opt_wave_quantity": (
        "What the CSV of histories holds; the default is deflection. Repeatable.",
        "波形の CSV に出力する量（既定は deflection）。複数指定できます。",
    ),
    "sample_wave": (
        "Load and accelerations of nine drops from three heights (simulated)",
        "3 段階の高さで 9 回落下させた荷重と加速度の波形（模擬データ）",
    ),
}
