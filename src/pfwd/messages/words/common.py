"""Words that every method uses: sheet heads, verdicts, quantities, and writing files."""

WARNINGS = {
    "glyphs_missing": (
        "{file}: the built-in fonts lack {characters}, which appear as boxes. Use other characters, or hand over the Excel sheet.",
        "{file}: 内蔵フォントに {characters} がないため、四角で表示されます。別の文字に置き換えるか、Excel のシートを使ってください。",
    ),
}

ERRORS = {
    "located": ("{where}: {problem}", "{where}: {problem}"),
    "out_of_range": (
        "{name} is {value}, but must be from {low} to {high}. Check the value and its unit.",
        "{name}が {value} になっています。{low}～{high} の範囲で指定してください（値と単位を確認してください）。",
    ),
    "not_a_choice": (
        '{name} is "{value}". Use one of: {choices}.',
        "{name} が「{value}」になっています。{choices} のいずれかを指定してください。",
    ),
    "output_suffix": (
        "{file}: cannot write this kind of file here. End the name in one of: {suffixes}.",
        "{file}: この形式では出力できません。ファイル名の末尾を {suffixes} のいずれかにしてください。",
    ),
    "output_is_input": (
        "{file} is an input, and is never overwritten. Choose another name for the output.",
        "{file} は入力ファイルなので上書きしません。出力には別の名前を指定してください。",
    ),
    "output_exists": (
        "{file} exists already, and was left as it is. Choose another name, or move it away first.",
        "{file} はすでにあります（変更していません）。別の名前を指定するか、先に移動してください。",
    ),
    "output_no_folder": (
        "{file}: the folder {folder} does not exist. Create it, or choose another.",
        "{file}: フォルダー {folder} がありません。作成するか、別のフォルダーを指定してください。",
    ),
    "output_locked": (
        "{file} cannot be written: it is open in Excel or another program, or it is read-only. Close it, or choose another name or folder. Any earlier file is unchanged.",
        "{file} に書き込めません。Excel などで開いているか、読み取り専用です。ファイルを閉じるか、別の名前かフォルダーを指定してください。元のファイルは変更していません。",
    ),
    "output_disk_full": (
        "{file} cannot be written: the disk is full. Free some space and run again. Any earlier file is unchanged.",
        "{file} に書き込めません。ディスクの空き容量がありません。空きを作ってから再実行してください。元のファイルは変更していません。",
    ),
    "output_failed": (
        "{file} cannot be written ({reason}). Choose another name or folder. Any earlier file is unchanged.",
        "{file} に書き込めません（{reason}）。別の名前かフォルダーを指定してください。元のファイルは変更していません。",
    ),
    "no_picture": (
        "This result has no plot to draw. Write it as .pdf or .xlsx instead.",
        "この結果には図がありません。.pdf か .xlsx で出力してください。",
    ),
    "out_of_memory": (
        "The computer ran out of memory. Close other programs, or split the input.",
        "メモリーが不足しました。他のプログラムを終了するか、入力ファイルを分割してください。",
    ),
    "picture_too_large": (
        "{count} plots do not fit in one picture (at most {limit}). Write .pdf or .xlsx instead.",
        "図が {count} 個あり、1 枚の画像に収まりません（上限 {limit} 個）。.pdf か .xlsx で出力してください。",
    ),
    "pdf_unavailable": (
        "PDF output needs the typst package, which is not installed (there is none for Windows on ARM). Write .xlsx and print it from Excel.",
        "PDF 出力には typst パッケージが必要ですが、インストールされていません（ARM 版 Windows 用はありません）。.xlsx で出力し、Excel から印刷してください。",
    ),
    "example_unknown": (
        'There is no example called "{name}". Choose one of: {names}.',
        "「{name}」というサンプルはありません。{names} から選んでください。",
    ),
    "internal": (
        "pfwd met a fault of its own ({detail}). No result was given. Please send us the command and its input file.",
        "pfwd の内部エラーです（{detail}）。結果は出力していません。実行したコマンドと入力ファイルを開発元にお送りください。",
    ),
}

LABELS = {
    "list_separator": (", ", "、"),
    "error": ("Error", "エラー"),
    "warning": ("Warning", "警告"),
    "warnings": ("Warnings", "注意事項"),
    "pages_progress": ("Pages", "ページ"),
    "wrote": ("Wrote {file}", "{file} を出力しました"),
    "summary": ("Summary", "一覧"),
    "results": ("Results", "試験結果"),
    "working": ("Working (not printed)", "計算用（印刷されません）"),
    "verdict": ("Verdict", "判定"),
    "pass": ("PASS", "合格"),
    "fail": ("FAIL", "不合格"),
    "undecided": ("NO RESULT", "判定不能"),
    "mean": ("Mean", "平均"),
    "control_value": ("Measured", "測定値"),
    "control_low": ("Lower limit", "下限規格値"),
    "control_high": ("Upper limit", "上限規格値"),
    "control_mean_limit": ("Limit on the mean", "平均の規格値"),
    "control_order": ("In order of testing", "測定順"),
    "control_statistics": ("Statistics", "統計値"),
    "control_count": ("Count", "データ数"),
    "control_max": ("Greatest", "最大値"),
    "control_min": ("Least", "最小値"),
    "control_sd": ("Std. dev.", "標準偏差"),
    "footer": ("pfwd {version}", "pfwd {version}"),
    "footer_input": ("{name} (SHA-256 {checksum})", "{name}（SHA-256 {checksum}）"),
    "survey": ("Survey", "調査名称"),
    "date": ("Date", "調査日"),
    "weather": ("Weather", "天候"),
    "place": ("Place", "調査場所"),
    "material": ("Material", "地盤材料"),
    "testers": ("Tested by", "試験者名"),
    "waveform": ("Waveform", "波形"),
    "present": ("yes", "有"),
    "absent": ("no", "無"),
    "file": ("File", "ファイル"),
    "no": ("drop number", "データ番号"),
    "station": ("Station", "測点"),
    "time": ("time", "時間"),
    "load": ("load", "荷重"),
    "deflection": ("deflection", "変位量"),
    "plate": ("plate diameter (mm)", "載荷板の直径 (mm)"),
    "poisson": ("Poisson's ratio", "ポアソン比"),
    "weight": ("weight (kg)", "重錘質量 (kg)"),
    "height": ("drop height (cm)", "落下高さ (cm)"),
    "offset": ("sensor offset (cm)", "センサー位置 (cm)"),
    "offsets": ("sensor offsets", "センサー位置"),
    "comment": ("Comment", "コメント"),
}
