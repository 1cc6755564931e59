"""Help and usage errors. `cmd_*` is a command's one sentence, and `opt_*` an option's."""

ERRORS = {
    "usage_missing": ("{name} is missing.", "{name} を指定してください。"),
    "usage_no_option": ("There is no option {name}.", "{name} というオプションはありません。"),
    "usage_no_option_near": (
        "There is no option {name}. Did you mean: {names}?",
        "{name} というオプションはありません。候補: {names}",
    ),
    "usage_no_command": (
        'There is no command "{name}". Did you mean: {names}?',
        "「{name}」というコマンドはありません。候補: {names}",
    ),
    "usage_needs_value": (
        "{name} takes one value, or none if it is a switch.",
        "{name} の値の指定が正しくありません。",
    ),
    "usage_many_match": (
        "{pattern} matches {count} files, and this command takes one. Name one, or give their folder to pfwd batch.",
        "{pattern} に当てはまるファイルが {count} 個ありますが、このコマンドに指定できるのは 1 個です。1 個を指定するか、フォルダーを pfwd batch に指定してください。",
    ),
    "desktop_close": ("Press Enter to close this window.", "Enter キーを押すと、このウィンドウを閉じます。"),
    "desktop_nothing_sent": (
        "Drag a card's file or a job's folder onto pfwd-sheets.",
        "測定ファイルか工事のフォルダーを pfwd-sheets にドラッグしてください。",
    ),
    "usage_extra": (
        "One argument too many: {extra}. Put quotes around a name with spaces.",
        "余分な引数があります: {extra}。空白を含む名前は引用符で囲んでください。",
    ),
    "usage_number": (
        '{name}: "{value}" is not a number. Write it with a decimal point and no unit.',
        "{name}: 「{value}」は数値ではありません。単位や桁区切りを付けずに指定してください。",
    ),
    "usage_integer": ('{name}: "{value}" is not a whole number.', "{name}: 「{value}」は整数ではありません。"),
    "usage_column": (
        '--column "{value}": write ROLE=NAME or ROLE=NAME:UNIT, as in load=Force:kN.',
        "--column「{value}」: load=荷重:kN のように、項目=列名 または 項目=列名:単位 の形で指定してください。",
    ),
    "usage_see_help": ("See `{command} --help`.", "使い方は {command} --help で確認できます。"),
    "interrupted": ("Stopped.", "中断しました。"),
}

LABELS = {
    "help_usage": ("Usage:", "使い方:"),
    "help_options": ("Options", "オプション"),
    "help_commands": ("Commands", "コマンド"),
    "help_example": ("Example", "例"),
    "help_options_word": ("[OPTIONS]", "[オプション]"),
    "help_command_word": ("COMMAND ...", "コマンド ..."),
    "help_required": ("(required)", "（必須）"),
    "job_drop": ("Portable FWD", "小型FWD試験"),
    "job_site": ("On site", "現場で"),
    "job_density": ("Density", "密度管理"),
    "job_plate": ("Plate load and strength", "平板載荷試験と強度"),
    "job_dynamics": ("Waveforms and ground dynamics", "波形と動的解析"),
    "job_start": ("Getting started", "はじめに"),
    "cmd_pfwd": ("Prove that earthworks are compacted.", "盛土や路盤の締固めを評価します。"),
    "cmd_analyze": (
        "K30 and E for every station of a memory-card file.",
        "メモリーカードのファイルから各測点の K30 と E を求めます。",
    ),
    "cmd_inspect": (
        "Show how a file is understood, and which lines are left out.",
        "ファイルの解釈と、読み込まなかった行を表示します。",
    ),
    "cmd_record_sheet": (
        "Draft a record sheet to correct, or a blank form.",
        "記録シートの下書き、または白紙の様式を作ります。",
    ),
    "cmd_batch": (
        "Analyse every card in a folder and below, with a summary.",
        "フォルダー内のすべての測定ファイルを解析し、一覧表を作ります。",
    ),
    "cmd_calibrate": (
        "The site's own factor γ, from pairs of K_P.FWD and plate-load K30.",
        "K_P.FWD 値と平板載荷試験の K30 の対比から、現場の換算係数 γ を求めます。",
    ),
    "cmd_check": (
        "The check before use: do three heights lie on a straight line?",
        "使用前点検: 3 段階の高さが直線に乗るか確認します。",
    ),
    "cmd_advise": (
        "Recommend the plate, the weight and three heights from trial drops.",
        "予備試験から載荷板、重錘、3 段階の落下高さを提案します。",
    ),
    "cmd_capture": (
        "Record drops from the indicator's serial port, and coach the crew.",
        "指示計のシリアルポートから記録し、測定の進め方を表示します。",
    ),
    "cmd_ports": ("List the serial ports.", "シリアルポートの一覧を表示します。"),
    "cmd_density": (
        "Compaction curves, coarse fill, and acceptance by density.",
        "締固め曲線、粗粒材の密度、密度による合否判定。",
    ),
    "cmd_ri": ("Radioisotope gauges: check, calibrate and measure.", "RI 計器の点検、較正、測定。"),
    "cmd_plate": ("Plate load tests: plan one, or analyse its record.", "平板載荷試験の計画と解析。"),
    "cmd_phi": (
        "Friction angle from a plate or a drop (a research method).",
        "平板載荷や重錘落下からせん断抵抗角を推定します（研究段階の手法）。",
    ),
    "cmd_wave": (
        "Deflection, spectra and travel-time modulus from time histories.",
        "波形から変位、スペクトル、伝播時間による変形係数を求めます。",
    ),
    "cmd_simulate": (
        "The response of layered ground to a drop, by finite elements.",
        "層状地盤の落下応答を有限要素法で計算します。",
    ),
    "cmd_backcalc": (
        "Each layer's modulus and damping from measured histories.",
        "測定波形から各層の変形係数と減衰を逆解析します。",
    ),
    "cmd_example": (
        "Write a sample input or a pfwd.toml; with no name, list them.",
        "サンプルや pfwd.toml を書き出します（名前を省くと一覧）。",
    ),
    "opt_help": ("Show this help.", "この説明を表示します。"),
    "opt_version": ("Show the version.", "バージョンを表示します。"),
    "opt_lang": ("Language; the default follows the system.", "表示言語。省略するとシステムの言語になります。"),
    "opt_json": ("Print the whole result as JSON, unrounded.", "結果全体を丸めずに JSON で表示します。"),
    "opt_output": (
        "Write a file, by its suffix: .xlsx, .pdf, .png, .svg, .csv or .json. Repeatable.",
        "ファイルに出力します。形式は拡張子（.xlsx、.pdf、.png、.svg、.csv、.json）で決まります。複数指定できます。",
    ),
    "opt_column": (
        "Name a column that was not recognised, by heading or number; ROLE= ignores one. Repeatable.",
        "認識されなかった列を見出しか列番号で指定します。「項目=」でその列を無視します。複数指定できます。",
    ),
    "opt_encoding": (
        "The file's encoding, if its text comes out wrong.",
        "文字化けするときに、ファイルの文字コードを指定します。",
    ),
    "opt_survey": ("Survey name for the sheet.", "シートに記載する調査名称。"),
    "opt_date": ("Date of the test, such as 2026-05-12 or R8.5.12.", "調査日（2026-05-12、R8.5.12 など）。"),
    "opt_weather": ("Weather for the sheet.", "シートに記載する天候。"),
    "opt_place": ("Place for the sheet.", "シートに記載する調査場所。"),
    "opt_material": ("Ground material for the sheet.", "シートに記載する地盤材料。"),
    "opt_testers": ("Testers' names for the sheet.", "シートに記載する試験者名。"),
    "opt_waveform": ("Whether waveforms were recorded.", "波形記録の有無。"),
    "opt_plate": ("Plate diameter, if the file does not give it.", "載荷板の直径（ファイルから分からないとき）。"),
    "opt_poisson": ("Poisson's ratio.", "ポアソン比。"),
    "opt_soil": (
        "Sets γ for K30: loam 1, sand 1.5, gravel 2.",
        "K30 への換算係数 γ を決めます。loam（粘性土）1、sand（砂系）1.5、gravel（礫系）2。",
    ),
    "opt_factor": ("The site's own γ, instead of the soil's.", "現場で求めた換算係数 γ（--soil より優先）。"),
    "opt_fit": (
        "How to find the stress at the target; auto takes two points where they differ from the line by over 3 %.",
        "目標変位量での応力の求め方。auto は回帰直線との差が 3 % を超えると 2 点補間にします。",
    ),
    "opt_record_sheet": (
        "The record sheet, if it is not A001.record.* beside the file.",
        "記録シート（同じフォルダーの A001.record.* 以外を使うとき）。",
    ),
    "opt_min_k30": (
        "Least K30 in MN/m³ that passes; a failure exits with 3.",
        "K30 の規格値 (MN/m³)。不合格があると終了コードは 3 です。",
    ),
    "opt_procedure": (
        "single-height is for other makers' instruments: one height a station, and E as the result. evd is the German light drop weight test.",
        "single-height は他社の計測器用です（1 測点 1 高さで E を求めます）。evd はドイツの動的平板載荷試験です。",
    ),
    "opt_min_evd": (
        "The least Evd that passes, in MN/m², for --procedure evd.",
        "Evd の規格値（MN/m²、--procedure evd 用）。",
    ),
    "opt_contact": (
        "The formula for E: a rigid plate (default), or a uniform pressure.",
        "E の計算式。rigid は剛体載荷板（既定）、uniform は等分布荷重です。",
    ),
    "opt_max_grain": ("Largest grain, to check the plate's size.", "最大粒径（載荷板の大きさの確認用）。"),
    "opt_weight": ("Mass of the weight.", "重錘質量。"),
    "opt_offsets": (
        "Distances of the outer sensors D1, D2, ... from the plate's centre.",
        "載荷板中心から外部センサー D1、D2、... までの距離。",
    ),
    "opt_seating_drops": (
        "Drops at the start of a height that are not averaged (default 1).",
        "各高さの最初の、平均に含めない落下回数（既定は 1）。",
    ),
    "opt_record_output": (
        "Where to write it: .csv, .xlsx or .pdf. The default is A001.record.csv beside the file.",
        "出力先（.csv、.xlsx、.pdf）。省略すると測定ファイルと同じフォルダーの A001.record.csv です。",
    ),
    "opt_blank": ("A blank form, as when no file is named.", "白紙の様式を作ります（ファイルを省いたときと同じ）。"),
    "opt_example_output": (
        "The file or folder to write to; the default is the current folder.",
        "出力先のファイルかフォルダー。省略すると現在のフォルダーです。",
    ),
    "example_name": ("Name", "名前"),
    "example_what": ("What it is", "内容"),
    "sample_drop": (
        "A memory-card file: real readings published by Tokyo Sokki",
        "メモリーカードのファイル（東京測器研究所が公表した実測値）",
    ),
    "sample_config": ("A commented pfwd.toml", "説明付きの pfwd.toml"),
    "sample_day": (
        "A day's card with trial drops, a bad drop and a clock (simulated)",
        "予備試験、不良データ、時刻を含む 1 日分の測定ファイル（模擬データ）",
    ),
}
