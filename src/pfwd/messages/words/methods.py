"""Words that the density, RI gauge, plate load and friction angle methods share, and those of AGS4."""

WARNINGS = {
    "reference_has_warnings": (
        "{file} was saved with warnings ({codes}). Read its own sheet before you rely on this one.",
        "{file} の結果には注意事項（{codes}）があります。先にそのシートを確認してください。",
    ),
    "percent_tiny": (
        "{file}: {name} is nowhere above {value} %. If these are fractions, or cells formatted as percentages, multiply them by 100.",
        "{file}: {name}が最大でも {value} % です。小数やパーセント書式のセルであれば、100 倍した値にしてください。",
    ),
    "tests_without_readings": (
        "These tests are listed in PLTG but have no readings in PLTT: {names}.",
        "次の試験は PLTG にありますが、PLTT に測定値がありません: {names}",
    ),
}

ERRORS = {
    "value_needed": (
        "A value is needed for {name}. Give it with {option}.",
        "{name}が必要です。{option} で指定してください。",
    ),
    "value_not_in_file": (
        "there is no column or setting for {name}. Add one, or give it with {option}.",
        "{name}の列も設定もありません。ファイルに追加するか、{option} で指定してください。",
    ),
    "value_changes": (
        "{name} is {value} here, but {before} on an earlier line of the same test. Correct it, or give each test its own name.",
        "{name}が {value} ですが、同じ試験の前の行では {before} です。修正するか、試験ごとに別の名前を付けてください。",
    ),
    "give_only_one": ("Give only one of these: {options}.", "次のうち 1 つだけを指定してください: {options}"),
    "test_unknown": (
        'There is no test or drop called "{name}". There are: {names}.',
        "「{name}」という試験（データ）はありません。候補: {names}",
    ),
    "test_needed": (
        "One test or drop is needed here. Choose it with {option}, from: {names}.",
        "試験（データ）を 1 つに絞る必要があります。{option} で次から選んでください: {names}",
    ),
    "ags_old": (
        "{file} is AGS 3. Convert it to AGS4, or save the readings as a table.",
        "{file} は AGS 3 形式です。AGS4 に変換するか、測定値を表として保存してください。",
    ),
    "ags_no_groups": (
        "{file} has no GROUP line, so it is no AGS4 file. Check that it was copied whole.",
        "{file} には GROUP 行がなく、AGS4 ファイルではありません。最後までコピーされているか確認してください。",
    ),
    "ags_group_missing": (
        "{file} has no data in the group {group}, which this command reads. Its groups are: {groups}.",
        "{file} には、このコマンドが読む {group} グループのデータがありません。含まれるグループ: {groups}",
    ),
    "ags_heading_missing": (
        "the group {group} has no heading {heading}. Ask for a file that has it.",
        "{group} グループに {heading} の列がありません。この列を含むファイルを入手してください。",
    ),
    "ags_repeated": (
        "the group {group}, its HEADING or UNIT line, or one of its headings comes twice. Remove one, or split the file.",
        "{group} グループ、その HEADING 行・UNIT 行、または列名が重複しています。一方を削除するか、ファイルを分けてください。",
    ),
    "ags_line_unreadable": (
        "this line of the group {group} cannot be read. Check its quotes, that it starts with DATA, and that a HEADING line stands above it.",
        "{group} グループのこの行を読み込めません。引用符、行頭の DATA、上の HEADING 行を確認してください。",
    ),
    "ags_field_count": (
        "this line of the group {group} has not as many fields as its HEADING line. Correct it, or copy the file again if it is cut off.",
        "{group} グループのこの行は、項目数が HEADING 行と一致しません。修正するか、途中で切れていればコピーし直してください。",
    ),
    "ags_no_location": ("LOCA_ID is blank. Fill it in.", "LOCA_ID が空欄です。記入してください。"),
    "ags_needs_latin": (
        "AGS4 allows only ASCII text. These need a Latin spelling: {names}. Change them in the input, or with `heading.survey`, `heading.place` or `name`.",
        "AGS4 では半角英数字（ASCII）しか使えません。次の名前をローマ字にしてください: {names}。入力ファイルを直すか、`heading.survey`、`heading.place`、`name` で指定してください。",
    ),
}

LABELS = {
    "a_file": ("a file", "入力ファイル"),
    "at_point": ("{file}, point {name}", "{file} 測点 {name}"),
    "test": ("test name", "試験名"),
    "depth": ("depth", "深さ"),
    "report_remarks": ("Remarks", "特記事項"),
    "report_departures": ("Departures from the standard", "基準と異なる点"),
    "opt_report_remarks": ("Remarks for the report.", "報告書に記載する特記事項。"),
    "opt_which_test": ("Take only the test of this name or location.", "この名前（地点）の試験だけを対象にします。"),
    "opt_output_ags": (
        "Write a file, by its suffix: .xlsx, .pdf, .png, .svg, .csv, .json or .ags (AGS4). Repeatable.",
        "ファイルに出力します。形式は拡張子（.xlsx、.pdf、.png、.svg、.csv、.json、.ags）で決まります。複数指定できます。",
    ),
}
