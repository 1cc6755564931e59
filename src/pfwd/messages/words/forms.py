"""Words for the shapes of forms: what was hidden, left out or in doubt, and the map of cells."""

WARNINGS = {
    "hidden_rows_left": (
        "{file}: hidden rows were not read: {places}.",
        "{file}: 非表示の行は読み取っていません: {places}",
    ),
    "hidden_rows_used": (
        "{file}: hidden rows were read like any other: {places}.",
        "{file}: 非表示の行も読み取りました: {places}",
    ),
    "struck_rows_left": (
        "{file}: struck-out cells were not read: {places}.",
        "{file}: 取り消し線のあるセルは読み取っていません: {places}",
    ),
    "struck_rows_used": (
        "{file}: struck-out rows were read like any other: {places}.",
        "{file}: 取り消し線のある行も読み取りました: {places}",
    ),
    "hidden_column_left": (
        '{file}: the hidden or struck-out column "{heading}" ({place}) was not read.',
        "{file}: 非表示または取り消し線のある列「{heading}」（{place}）は読み取っていません。",
    ),
    "hidden_column_used": (
        '{file}: the column "{heading}" ({place}) is hidden or struck out, and was read, since no other gives that value.',
        "{file}: 列「{heading}」（{place}）は非表示または取り消し線付きですが、ほかに該当する列がないため読み取りました。",
    ),
    "hidden_sheets": (
        "{file}: hidden worksheets were not read, although they hold a table: {names}.",
        "{file}: 非表示のワークシートにも表がありますが、読み取っていません: {names}",
    ),
    "corrected_chosen": (
        '{file}: "{used}" was used, and not "{other}" beside it.',
        "{file}: 「{other}」ではなく「{used}」を採用しました。",
    ),
    "summary_differs": (
        "{where}: the form's own mean is not the mean of the readings as we read them ({text}).",
        "{where}: 帳票に記載の平均値が、読み取った測定値の平均と一致しません（{text}）。",
    ),
    "limit_not_given": (
        '{where}: "{text}" looks like a limit, but no verdict was given by it. For one, give {option}.',
        "{where}: 「{text}」は規格値のようですが、判定には用いていません。判定するには {option} を指定してください。",
    ),
    "limit_not_applied": (
        '{file}: the form\'s limit "{text}" was not understood, and was not applied.',
        "{file}: 帳票の規格値「{text}」は解釈できなかったため、判定に用いていません。",
    ),
    "ags_blank_rows": (
        "{file}: rows of the group {group} with no readings were left out: line {lines}.",
        "{file}: グループ {group} のうち測定値のない行を除きました（{lines} 行目）。",
    ),
    "backup_made": (
        "{file} had been edited since pfwd wrote it. It was kept as {backup}.",
        "{file} は出力後に編集されていたため、{backup} という名前で残しました。",
    ),
}

ERRORS = {
    "form_says_fail": (
        'the form says "{text}", but the readings meet the limits applied here. Check the limits and the readings. To judge by them alone, give {skip}.',
        "帳票には「{text}」とありますが、測定値はここで適用した規格値を満たしています。規格値と測定値を確認してください。測定値だけで判定するには {skip} を指定してください。",
    ),
    "unread_least": (
        'is "{text}" a limit for {name}? Its {value:.1f} would fail it. If it is, give it as the limit. If not, give {skip}.',
        "「{text}」は {name} の規格値ですか。規格値であれば、結果 {value:.1f} は不合格になります。該当するなら規格値として指定し、該当しなければ {skip} を指定してください。",
    ),
    "unread_result": (
        'is "{text}" the form\'s own result for {name}? It fails, but the readings give {value:.1f}. Check the readings and the settings. To judge by them alone, give {skip}.',
        "「{text}」は帳票で求めた {name} の結果ですか。この値では不合格ですが、測定値からは {value:.1f} になります。測定値と設定を確認してください。測定値だけで判定するには {skip} を指定してください。",
    ),
    "unread_factor": (
        'does "{text}" mean that γ is {factor} for {name}? It would fail with that. If it does, give that factor or its soil, as an option or in the record sheet. If not, give {skip}.',
        "「{text}」は、{name} の換算係数 γ が {factor} であることを示していますか。その場合は不合格になります。該当するなら換算係数か土質区分をオプションまたは記録シートで指定し、該当しなければ {skip} を指定してください。",
    ),
    "unread_safety": (
        'is "{text}" the safety factor for {name}? It would fail with that. If it is, give it with {option}. If not, give {skip}.',
        "「{text}」は {name} の安全率ですか。その安全率では不合格になります。該当するなら {option} で指定し、該当しなければ {skip} を指定してください。",
    ),
    "gauges_or_tests": (
        '{file}: are the settlement columns the gauges of one plate, or separate tests? Their mean passes, but "{heading}" alone would fail. For gauges, name each with its own {option}. For tests, run once for each column, naming only that one.',
        "{file}: 沈下量の各列は、同じ載荷板の変位計ですか、別々の試験ですか。平均では合格ですが、「{heading}」だけでは不合格になります。変位計ならすべての列をそれぞれ {option} で指定し、別々の試験なら 1 列ずつ指定して実行してください。",
    ),
    "unread_gauge": (
        '"{text}" was not read, but moves with the plate. Is it a settlement? {name} would fail by it. If it is, name each column to be averaged with {option}. If not, give {skip}.',
        "「{text}」は読み取っていませんが、沈下とともに変化しています。沈下量であれば {name} は不合格になります。沈下量なら平均する列をそれぞれ {option} で指定し、そうでなければ {skip} を指定してください。",
    ),
    "row_hidden": (
        "this row is hidden, and holds values that would change the result ({text}). Give {skip} to leave the hidden rows out, or {use} to count them.",
        "この行は非表示ですが、結果に影響する値があります（{text}）。非表示の行を除くには {skip}、含めるには {use} を指定してください。",
    ),
    "row_struck": (
        "this row is struck out, and holds values that would change the result ({text}). Give {skip} to leave the struck-out rows out, or {use} to count them.",
        "この行には取り消し線がありますが、結果に影響する値があります（{text}）。取り消し線のある行を除くには {skip}、含めるには {use} を指定してください。",
    ),
    "row_excluded": (
        '"{text}" says that this reading does not count. Give {skip} to leave it out, or {use} to use it.',
        "「{text}」とあり、この測定値は採用しないものと読めます。除外するなら {skip}、採用するなら {use} を指定してください。",
    ),
    "row_doubtful": (
        'is "{text}" a reading? It may be a mean, a limit or a row of another table. Give {use} if it is a reading, or {skip} if not.',
        "「{text}」は測定値ですか。平均値や規格値、別の表の行の可能性があります。測定値なら {use}、そうでなければ {skip} を指定してください。",
    ),
    "curve_among_readings": (
        "are the rows from here on field densities? They have the shape of a laboratory's compaction curve. Give {use} if they are, or {skip} if not.",
        "ここからの値は現場密度ですか。室内の締固め曲線の形をしています。現場密度なら {use}、そうでなければ {skip} を指定してください。",
    ),
    "column_rival": (
        '{file}: is the {name} in "{used}" or in "{rival}"? Both hold such values. Choose with one of: {options}.',
        "{file}: {name}は「{used}」と「{rival}」のどちらの列ですか。どちらにも該当しそうな値があります。次のいずれかで指定してください: {options}",
    ),
    "rows_unreadable": (
        '{option}: "{value}" names no rows. Give a row as 7, 7-9 or Sheet2!7, a column as G, or "hidden" or "struck".',
        "{option}: 「{value}」は行の指定として読めません。7、7-9、Sheet2!7（列なら G）、hidden、struck のように指定してください。",
    ),
    "worksheet_unknown": (
        '{file} has no worksheet "{name}" with anything on it. It has: {names}.',
        "{file} に「{name}」というワークシートがないか、空です。ワークシートは次のとおりです: {names}",
    ),
    "only_hidden_sheet": (
        '{file}: the only table is on the hidden worksheet "{name}". To read it, give {option}.',
        "{file}: 表があるのは非表示のワークシート「{name}」だけです。読み取るには {option} を指定してください。",
    ),
    "excel_error": (
        'the cell for {name} holds the error "{value}"',
        "{name}のセルがエラー「{value}」になっています",
    ),
    "formula_without_value": (
        "the cell for {name} holds a formula that was saved without its value (open the workbook in Excel and save it)",
        "{name}のセルの数式に計算結果が保存されていません（Excel で開いて上書き保存してください）",
    ),
    "config_not_editable": (
        "{file} could not be changed, since it has full-width spaces or signs outside quotes. Change them to plain ones.",
        "{file} は引用符の外に全角の空白や記号があるため、書き換えられません。半角に直してください。",
    ),
    "output_is_record_sheet": (
        "{file} is a record sheet, which holds what the crew wrote, and is never replaced. Choose another name.",
        "{file} は現場の記入内容がある記録シートのため、上書きしません。別の名前を指定してください。",
    ),
    "output_is_table": (
        "{file} holds readings that pfwd did not write, and is never replaced. Choose another name.",
        "{file} は pfwd の出力ではなく入力データのため、上書きしません。別の名前を指定してください。",
    ),
}

LABELS = {
    "at_cell": ("{where}, cell {cell}", "{where}（セル {cell}）"),
    "at_cells": ("{file}, cells {cells}", "{file} セル {cells}"),
    "left_blank": ("an unused row of the form", "帳票の未使用行"),
    "left_checked": ("a summary, which agrees with the readings", "集計行（測定値と一致）"),
    "left_limit": ("a limit", "規格値の行"),
    "left_note": ("a setting that we do not know", "未対応の設定項目"),
    "left_other_table": ("another table", "別の表"),
    "left_by_user": ("left out as you asked", "指定により除外"),
    "left_hidden": ("hidden", "非表示"),
    "left_struck": ("struck out", "取り消し線"),
    "left_pan": ("the pan", "受皿"),
    "left_curve": ("a point of a compaction curve", "突固め試験の測定点"),
    "material_table": ("each material's values", "材料別の基準値"),
    "left_further_tin": ("a further tin of the point above", "上の測点の含水比容器"),
    "map_header": ("header", "見出し"),
    "map_hidden_sheet": ("a hidden worksheet", "非表示のワークシート"),
    "map_other_sheet": ("another worksheet", "別のワークシート"),
    "map_title": ("Map of the cells", "セルの扱い"),
    "map_cells": ("Cells", "セル"),
    "map_use": ("Use", "扱い"),
    "map_what": ("Taken for", "解釈"),
    "map_used": ("used", "使用"),
    "map_checked": ("checked", "照合"),
    "map_label": ("label", "見出し・表題"),
    "map_unread": ("NOT READ", "未読"),
    "elevation": ("elevation", "標高"),
    "harmless": ("a detail that no result depends on", "結果に影響しない項目"),
    "opt_worksheet": ("The one worksheet to read.", "読み取るワークシートの名前。"),
    "opt_use_rows": (
        'Rows to count as readings: 7, 7-9, Sheet2!7, "hidden" or "struck".',
        "測定値として含める行。7、7-9、Sheet2!7、hidden（非表示）、struck（取り消し線）。",
    ),
    "opt_skip_rows": ("Rows to leave out, named in the same way.", "読み取らない行。指定方法は同じです。"),
}
