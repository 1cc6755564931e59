"""Words of the table reader, pfwd.toml and `pfwd inspect`."""

WARNINGS = {
    "text_garbled": (
        "{where}: some bytes are not {encoding} text. Check the names on that line; if they are wrong, give `encoding`.",
        "{where}: {encoding} として読めない文字があります。この行の名前を確認し、文字化けしていれば `encoding` を指定してください。",
    ),
    "lines_left_out": (
        "{file}: not read as data: line {lines}. Check that no reading is among them.",
        "{file}: {lines} 行目はデータとして読み込んでいません。測定値が含まれていないか確認してください。",
    ),
    "other_sheets": (
        "The table on {others} was not read, being an example, a copy or of another kind than the one on {sheet}. To read it, give `answers.worksheet`.",
        "ワークシート {others} の表は、記入例や複製、または {sheet} とは別の種類の表のため読み取っていません。読み取るには `answers.worksheet` を指定してください。",
    ),
}

ERRORS = {
    "file_not_found": (
        "{file}: no such file. Check the name and the folder.",
        "{file}: ファイルが見つかりません。名前とフォルダーを確認してください。",
    ),
    "is_a_folder": (
        "{file} is a folder. Name a file in it, or use `pfwd batch` for a folder of cards.",
        "{file} はフォルダーです。中のファイルを指定してください（測定ファイルをまとめて処理するには pfwd batch を使います）。",
    ),
    "file_locked": (
        "{file} cannot be opened: another program has locked it, or you may not read it. Close it there and run again.",
        "{file} を開けません。他のプログラムが使用中か、読み取り権限がありません。閉じてから再実行してください。",
    ),
    "file_unreadable": (
        "{file} cannot be read ({reason}). Copy it from the card again.",
        "{file} を読み込めません（{reason}）。メモリーカードからコピーし直してください。",
    ),
    "file_too_large": (
        "{file} is over the limit of {limit} MB. Check that it is the right file, or split it.",
        "{file} は上限の {limit} MB を超えています。ファイルが正しいか確認するか、分割してください。",
    ),
    "file_empty": (
        "{file} is empty. Copy it from the card again.",
        "{file} は空です。メモリーカードからコピーし直してください。",
    ),
    "file_binary": (
        "{file} is a binary file, neither text nor an Excel workbook. Save it as CSV or .xlsx.",
        "{file} はバイナリファイルで、テキストでも Excel ブックでもありません。CSV か .xlsx で保存し直してください。",
    ),
    "workbook_unreadable": (
        "{file} is damaged, has a password, or is no Excel workbook. Save it again as .xlsx or CSV.",
        "{file} は壊れているか、パスワード付きか、Excel ブックではありません。.xlsx か CSV で保存し直してください。",
    ),
    "workbook_too_large": (
        "{file} is too large once unpacked (the limit is 100 MB, and 5 million cells from A1). Copy the table to a new workbook, or save it as CSV.",
        "{file} は展開後のサイズが大きすぎます（上限は 100 MB、A1 から 500 万セル）。表を新しいブックにコピーするか、CSV で保存してください。",
    ),
    "too_many_columns": (
        "{file} has more than {limit} columns. Check that it is the right file, with one reading to a line.",
        "{file} の列数が上限の {limit} を超えています。1 行に 1 件の形式か確認してください。",
    ),
    "too_many_rows": (
        "{file} has more than the limit of {limit} rows of readings. Check that it is the right file, or thin or split it.",
        "{file} の測定値の行数が上限の {limit} を超えています。ファイルが正しいか確認するか、間引くか分割してください。",
    ),
    "too_many_lines": (
        "{file} has more than {limit} lines. Check that it is the right file, or split it.",
        "{file} の行数が上限の {limit} を超えています。ファイルが正しいか確認するか、分割してください。",
    ),
    "encoding_unknown": (
        '"{encoding}" is no known encoding. Try `encoding` cp932, utf-8, utf-16 or cp1252.',
        "「{encoding}」という文字コードはありません。`encoding` には cp932、utf-8、utf-16、cp1252 などを指定してください。",
    ),
    "encoding_wrong": (
        "{file} is not written in {encoding}. Try another `encoding`, or leave the option out.",
        "{file} の文字コードは {encoding} ではありません。別の `encoding` を指定するか、指定を外してください。",
    ),
    "no_table": (
        "{file}: no table of readings was found. Check that it is the right file, with a header above the numbers.",
        "{file}: 測定値の表が見つかりません。ファイルが正しいか、数値の上に見出し行があるか確認してください。",
    ),
    "no_rows": (
        "{file} has a header but no readings. Check that it was copied whole.",
        "{file} には見出しだけで測定値がありません。最後までコピーされているか確認してください。",
    ),
    "role_unknown": (
        '`columns`: there is no role "{role}" here. Use one of: {roles}.',
        "`columns`: 「{role}」という項目はありません。{roles} のいずれかを指定してください。",
    ),
    "column_not_found": (
        '{file}: no single column is called "{name}". Give `columns` a name or a number from: {headings}.',
        "{file}: 「{name}」という列を 1 つに特定できません。`columns` には次の列名か列番号を指定してください: {headings}",
    ),
    "column_missing": (
        "{file}: no column was recognised as {name}. Name it with `columns[{role}]=NAME:UNIT`, by name or number. The columns are: {headings}.",
        "{file}: {name}の列が見つかりません。`columns[{role}]=列名:単位` で指定してください（列番号も可）。列は次のとおりです: {headings}",
    ),
    "column_ambiguous": (
        '{file}: which column is the {role}? These all claim to be: {headings}. Choose with `columns[{role}]="{example}"`.',
        '{file}: {role} に当たる列が複数あります: {headings}。どれを使うか `columns[{role}]="{example}"` のように指定してください。',
    ),
    "header_changes": (
        "{file}, line {line}: the header comes again with other columns or units. Split the file at that line.",
        "{file} {line} 行目: 列の並びか単位が異なる見出しが途中にあります。この行でファイルを分けてください。",
    ),
    "unit_unknown": (
        '{file}: "{unit}" in "{heading}" is not a unit that we know for it. Correct the heading, or give the unit that the values are in with `columns[{role}]="{heading}:UNIT"` (the usual one is {usual}).',
        '{file}: 「{heading}」の単位「{unit}」を解釈できません。見出しを直すか、`columns[{role}]="{heading}:単位"` で値の単位を指定してください（通常は {usual}）。',
    ),
    "unit_doubtful": (
        '{file}: what is the unit of "{heading}"? It has none, and {value} is implausible in {unit}. Write the unit in the heading, or give `columns[{role}]="{heading}:UNIT"`.',
        '{file}: 「{heading}」の単位は何ですか。単位の記載がなく、{value} は {unit} としては不自然です。見出しに単位を書くか、`columns[{role}]="{heading}:単位"` で指定してください。',
    ),
    "comma_ambiguous": (
        'is the comma in "{value}" a decimal mark or a thousands separator? Save the numbers with a decimal point and no separator.',
        "「{value}」のカンマが小数点か桁区切りか判断できません。桁区切りなし、小数点はピリオドで保存してください。",
    ),
    "correct_it": ("{problem}. Correct it and run again.", "{problem}。修正してから再実行してください。"),
    "not_a_number": ('{name} "{value}" is not a number', "{name}「{value}」は数値ではありません"),
    "no_reading": ('{name} "{value}" is not a possible reading', "{name}「{value}」は測定値としてあり得ません"),
    "cell_blank": ("{name} is blank", "{name}が空欄です"),
    "cell_count": (
        "the line has {found} values where {expected} are expected",
        "値が {expected} 個のはずの行に {found} 個あります",
    ),
    "line_cut": (
        "the last line looks cut off (if it is whole, end it with a line break)",
        "最終行が途中で切れているようです（切れていなければ行末に改行を入れてください）",
    ),
    "line_repeated": ("the line repeats an earlier one", "同じ内容の行がすでにあります"),
    "record_cut": ("the record was cut off on its way", "受信が途中で切れています"),
    "keys_missing": ("the record lacks {keys}", "{keys} が欠けています"),
    "no_record": ("the line is no whole record", "完全なデータではありません"),
    "date_unreadable": (
        '{where}: "{value}" is not a date. Write it as 2026-05-12 or 令和8年5月12日.',
        "{where}: 「{value}」は日付として読めません。2026-05-12 や 令和8年5月12日 のように書いてください。",
    ),
    "date_ambiguous": (
        '{where}: the date "{value}" could be any of {days}. Write the year first.',
        "{where}: 日付「{value}」は {days} のどれとも読めます。年・月・日の順に書いてください。",
    ),
    "toml_invalid": (
        '{file}, line {line}: cannot read `{text}`. Write key = value once for each key, with text in plain quotes, as in place = "A". See `pfwd example`.',
        '{file} {line} 行目: 「{text}」を読み込めません。place = "A" のように、各項目を 1 回ずつ半角の = と引用符で書いてください（pfwd example を参照）。',
    ),
    "key_unknown": (
        '{file}: "{key}" is not a setting. Did you mean: {keys}?',
        "{file}: 「{key}」という設定はありません。候補: {keys}",
    ),
    "saved_unreadable": (
        "{file} is not a result saved by pfwd. Write it again with -o FILE.json.",
        "{file} は pfwd が保存した結果ではありません。-o ファイル名.json で出力し直してください。",
    ),
    "saved_newer": (
        "{file} was written by a later pfwd. Update pfwd to read it.",
        "{file} は新しいバージョンの pfwd で作成されています。pfwd を更新してください。",
    ),
    "saved_wrong_kind": (
        '{file} holds a result of the kind "{kind}", where one of these is needed: {kinds}.',
        "{file} は「{kind}」の結果です。ここでは {kinds} のいずれかの結果を指定してください。",
    ),
    "saved_key": (
        '{file}: "{key}" is missing or damaged. Write the file again with -o FILE.json.',
        "{file}: 「{key}」がないか、壊れています。-o ファイル名.json で出力し直してください。",
    ),
    "key_misplaced": (
        "{file}: {key} stands under [{section}], where it has no effect. Move it above the first line in square brackets.",
        "{file}: {key} が [{section}] の下に書かれているため、適用されません。最初の [ ] の行より上に移動してください。",
    ),
    "config_twice": (
        "{folder} has more than one settings file: {names}. Keep the one that you mean, and remove or rename the rest. Explorer may hide the ending .txt.",
        "{folder} に設定ファイルが複数あります: {names}。使うものを 1 つ残し、ほかは削除するか名前を変えてください。エクスプローラーでは末尾の .txt が表示されないことがあります。",
    ),
    "key_twice": (
        "{file}: one setting is given twice, under two spellings. Remove one.",
        "{file}: 同じ設定が別の表記で 2 回書かれています。一方を削除してください。",
    ),
    "key_wrong_kind": (
        '{file}: {key} is "{value}", but must be {kind}.',
        "{file}: {key} が「{value}」になっています。{kind}で指定してください。",
    ),
}

LABELS = {
    "at_line": ("{file}, line {line}", "{file} {line} 行目"),
    "at_row": ('{file}, sheet "{sheet}", row {line}', "{file} シート「{sheet}」{line} 行目"),
    "kind_str": ("text in quotes", "引用符で囲んだ文字列"),
    "kind_float": ("a number", "数値"),
    "kind_int": ("a whole number", "整数"),
    "kind_bool": ("true or false", "true か false "),
    "kind_dict": ("a [table]", "[テーブル] "),
    "kind_list": ("a list", "リスト"),
    "kind_tuple": ("a list of numbers, such as [30, 60]", "[30, 60] のような数値のリスト"),
    "inspect_title": ("How the file was read", "ファイルの読み取り結果"),
    "inspect_command": ("Read as for", "想定したコマンド"),
    "opt_as": (
        'The command to read it for, such as "plate analyze"; by default the one that knows most of its columns.',
        'どのコマンドの入力として読むか（"plate analyze" など）。省略すると、最も多くの列を認識できるコマンドです。',
    ),
    "inspect_layout": ("Layout", "形式"),
    "inspect_encoding": ("Encoding", "文字コード"),
    "inspect_sheet": ("Worksheet", "ワークシート"),
    "inspect_header": ("Header line", "見出し行"),
    "inspect_no_header": ("none: columns told by K and E", "なし（K と E から列を判定）"),
    "inspect_rows": ("Rows of data", "データ行数"),
    "inspect_order": ("Order", "並び順"),
    "inspect_newest_first": ("newest first", "新しい順"),
    "inspect_oldest_first": ("oldest first", "古い順"),
    "inspect_columns": ("Columns", "列"),
    "inspect_column": ("Column", "列番号"),
    "inspect_heading": ("Heading", "見出し"),
    "inspect_role": ("Read as", "項目"),
    "inspect_unit": ("Unit", "単位"),
    "inspect_assumed": ("{unit} (assumed)", "{unit}（記載なし）"),
    "inspect_first": ("First value", "最初の値"),
    "inspect_unused": ("(not used)", "（使用しない）"),
    "inspect_settings": ("Settings in the file", "ファイル内の設定"),
    "inspect_left_out": ("Lines left out", "読み込まなかった行"),
    "inspect_line": ("Line", "行"),
    "inspect_text": ("Text", "内容"),
    "inspect_reason": ("Why", "理由"),
    "layout_comma": ("comma-separated", "カンマ区切り"),
    "layout_semicolon": ("semicolon-separated", "セミコロン区切り"),
    "layout_tab": ("tab-separated", "タブ区切り"),
    "layout_bar": ("separated by |", "縦線区切り"),
    "layout_fixed_width": ("separated by spaces", "空白区切り・固定長"),
    "layout_key_value": ("key=value records", "「項目=値」形式"),
    "layout_workbook": ("Excel workbook", "Excel ブック"),
    "left_title": ("title or remark", "表題・注記"),
    "left_header": ("header repeated", "見出しの繰り返し"),
    "left_units": ("units", "単位の行"),
    "left_summary": ("mean or total", "平均・合計の行"),
    "left_unread": ("not a row of readings", "測定値の行ではない"),
    "from_option": ("{value} (option)", "{value}（オプション）"),
    "from_record_sheet": ("{value} (record sheet)", "{value}（記録シート）"),
    "from_file": ("{value} (stated in the file)", "{value}（ファイルの記載）"),
    "from_instrument": ("{value} (from the instrument's K and E)", "{value}（計測器の K・E から逆算）"),
    "from_config": ("{value} (pfwd.toml)", "{value}（pfwd.toml）"),
    "from_default": ("{value} (assumed)", "{value}（仮定）"),
}
