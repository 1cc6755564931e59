"""Words of `capture` and `ports`."""

WARNINGS = {
    "wrong_baud": (
        "The bytes are not text, which suggests a wrong baud rate or framing. Compare --baud and --framing with the indicator's settings. They are kept in the raw log.",
        "受信データが文字になっていません。ボーレートかデータ形式が違うようです。--baud と --framing を指示計の設定に合わせてください（受信内容は受信ログに保存しています）。",
    ),
    "stream_not_understood": (
        "Text is arriving, but no drop is recognised in it. It is kept in the raw log. {reason}",
        "文字は受信していますが、測定値として読み取れません（受信ログには保存しています）。{reason}",
    ),
    "half_record": (
        'An incomplete record was cut off: "{text}". It is in the raw log only. Repeat that drop.',
        "受信が途中で切れたデータがあります:「{text}」。受信ログにだけ保存しました。この落下はやり直してください。",
    ),
    "record_damaged": (
        'Not a whole drop: "{text}". It is in the raw log only. If it was a drop, repeat it.',
        "完全な測定値ではありません:「{text}」。受信ログにだけ保存しました。落下のデータであればやり直してください。",
    ),
    "port_lost": (
        "The port {port} is lost. Check the cable; waiting for it to return.",
        "ポート {port} が切断されました。ケーブルを確認してください。再接続を待っています。",
    ),
    "request_blocked": (
        "The request cannot be sent on {port}: the line is held back (flow control: {flow}). The port is still open, and drops are still received. Check the indicator's flow control and the cable's wiring, or try --flow none.",
        "{port} で要求文字列を送信できません。送信が止められています（フロー制御: {flow}）。ポートは接続されたままで、受信は続けています。指示計のフロー制御とケーブルの結線を確認するか、--flow none を試してください。",
    ),
    "capture_sheet_kept": (
        "The existing record sheet is left as it is, and keys will not be saved. {reason}",
        "既存の記録シートは変更しません。キー入力は保存されません。{reason}",
    ),
    "capture_bad_entry": (
        '"{value}" was not taken. Type a number from {low} to {high}.',
        "「{value}」は入力できません。{low}～{high} の数値を入力してください。",
    ),
}

ERRORS = {
    "port_missing": (
        "There is no port {port}. Plug in the adapter; `pfwd ports` lists the ports.",
        "ポート {port} が見つかりません。アダプターを接続し、pfwd ports でポート名を確認してください。",
    ),
    "port_busy": (
        "The port {port} is busy: another program is using it. Close that program (TC-7100, a terminal, another pfwd).",
        "ポート {port} は他のプログラムが使用中です。TC-7100、ターミナルソフト、別の pfwd などを終了してください。",
    ),
    "port_denied": (
        "You have no permission to use the port {port}. On Linux, join the group dialout.",
        "ポート {port} を使う権限がありません。Linux では dialout グループに参加してください。",
    ),
    "port_failed": (
        "{port} cannot be opened as a serial port with these settings ({reason}). `pfwd ports` lists the ports.",
        "{port} をこの設定のシリアルポートとして開けません（{reason}）。pfwd ports でポート名を確認してください。",
    ),
    "framing_unknown": (
        'The framing "{value}" is not known. Write data bits, parity and stop bits, as in 8N1 or 7E2.',
        "データ形式「{value}」を解釈できません。8N1 や 7E2 のように、データ長、パリティ、ストップビットの順に指定してください。",
    ),
    "request_not_ascii": (
        'The request "{value}" has characters outside ASCII. Write such bytes as \\xNN.',
        "要求文字列「{value}」に半角英数字以外があります。\\xNN の形で指定してください。",
    ),
    "capture_other_file": (
        "{file} was not written by capture, or was changed meanwhile, so nothing is added to it. Choose another name.",
        "{file} は capture で作成したファイルではないか、途中で変更されたため、追記しません。別の名前を指定してください。",
    ),
}

LABELS = {
    "ports_title": ("Serial ports", "シリアルポート"),
    "ports_name": ("Port", "ポート"),
    "ports_description": ("Description", "説明"),
    "ports_none": (
        "No serial port was found. Plug in the adapter, and check that its driver is installed.",
        "シリアルポートが見つかりません。アダプターを接続し、ドライバーが入っているか確認してください。",
    ),
    "capture_baud": ("baud rate", "ボーレート"),
    "capture_interval": ("request interval (s)", "要求の間隔 (s)"),
    "capture_listening": (
        "Listening on {port} ({baud} baud, {framing}), saving to {file}. Ctrl-C stops.",
        "{port} で受信中（{baud} bps、{framing}）。{file} に保存します。Ctrl-C で終了します。",
    ),
    "capture_resumed": (
        "{file} has {count} drops; new ones are added.",
        "{file} には {count} 件のデータがあります。続きに追記します。",
    ),
    "capture_recovered": (
        "{count} drop(s) were recovered from the raw log.",
        "受信ログから {count} 件のデータを復元しました。",
    ),
    "capture_stopped": (
        "Stopped. {count} drops are in {file}, and every byte in {raw}.",
        "終了しました。{file} に {count} 件、{raw} に受信したすべてを保存しています。",
    ),
    "capture_saved": ("No.{no}  {load:.0f} N  {deflection:.3f} mm", "No.{no}  {load:.0f} N  {deflection:.3f} mm"),
    "capture_drop": (
        "No.{no}  {load:.0f} N  {deflection:.3f} mm  K {k:.0f}  E {e:.0f}",
        "No.{no}  {load:.0f} N  {deflection:.3f} mm  K {k:.0f}  E {e:.0f}",
    ),
    "capture_ng": ("Drop {no} is marked NG.", "No.{no} を NG にしました。"),
    "capture_not_ng": ("Drop {no} is no longer NG.", "No.{no} の NG を取り消しました。"),
    "capture_next": ("From the next drop: {what} {value}", "次の落下から: {what} {value}"),
    "capture_keys": (
        "[n] NG  [s] station  [t] trial drops  [h] height  [w] weight  [q] quit",
        "[n] NG  [s] 測点  [t] 予備試験  [h] 落下高さ  [w] 重錘  [q] 終了",
    ),
    "capture_prompt": ("{what} (Enter; Esc cancels): {typed}", "{what}（Enter で確定、Esc で取消）: {typed}"),
    "coach_count": ("height {height}, drop {count} of {of}", "{height} 段階目 {count}/{of} 回"),
    "coach_scatter": ("scatter {percent:.1f} %", "ばらつき {percent:.1f} %"),
    "coach_trial": (
        "trial drop: {percent:.0f} % of the target of {target:.3f} mm",
        "予備試験: 目標 {target:.3f} mm の {percent:.0f} %",
    ),
    "coach_bracketed": ("target {target:.3f} mm is bracketed", "目標変位量 {target:.3f} mm を挟む測定値あり"),
    "coach_not_bracketed": (
        "target {target:.3f} mm not yet bracketed",
        "目標変位量 {target:.3f} mm を挟む測定値はまだありません",
    ),
    "coach_k": ("K_P.FWD {k:.0f} MN/m³", "K_P.FWD {k:.0f} MN/m³"),
    "coach_k_extrapolated": ("K_P.FWD {k:.0f} MN/m³ (extrapolated)", "K_P.FWD {k:.0f} MN/m³（外挿）"),
    "coach_k30": ("K30 {k30:.0f} MN/m³", "K30相当値 {k30:.0f} MN/m³"),
    "coach_complete": ("the station is complete", "この測点は完了です"),
    "coach_next": ("next height: {height} cm", "次の落下高さ: {height} cm"),
    "coach_higher": ("next height: 5 to 10 cm above the highest", "次は最も高い位置より 5～10 cm 高く"),
    "coach_lower": ("next height: 5 to 10 cm below the lowest", "次は最も低い位置より 5～10 cm 低く"),
    "coach_heavier": ("next: a heavier weight", "次は重錘を重くしてください"),
    "coach_lighter": (
        "next: a lighter weight, or start again with a larger plate",
        "次は重錘を軽くするか、大きい載荷板でやり直してください",
    ),
    "coach_repeat": (
        "Drop {no} does not count. Repeat it.",
        "No.{no} は回数に含めません。もう一度落下させてください。",
    ),
    "coach_odd": (
        "Drop {no} is {percent:+.0f} % off the others. Mark it NG and repeat it.",
        "No.{no} は他の値と {percent:+.0f} % 異なります。NG にしてやり直してください。",
    ),
    "coach_fails": ("K30 is below the limit of {limit} MN/m³.", "K30相当値が規格値 {limit} MN/m³ を下回っています。"),
    "opt_capture_output": (
        "The CSV file; an earlier capture of that name is continued.",
        "保存先の CSV ファイル。同名の記録があれば続きに追記します。",
    ),
    "opt_capture_json": ("On stopping, print the analysis as JSON.", "終了時に解析結果を JSON で表示します。"),
    "opt_baud": ("Baud rate (default 9600).", "ボーレート（既定は 9600）。"),
    "opt_framing": (
        "Data bits, parity and stop bits (default 8N1).",
        "データ長、パリティ、ストップビット（既定は 8N1）。",
    ),
    "opt_flow": ("Flow control (default none).", "フロー制御（既定は none）。"),
    "opt_request": (
        "Text to send on connecting; it may hold \\r, \\n and \\xNN.",
        "接続時に送る文字列（\\r、\\n、\\xNN が使えます）。",
    ),
    "opt_request_every": ("Send the request again at this interval.", "要求文字列をこの間隔で繰り返し送ります。"),
    "opt_capture_count": ("Stop after this many new drops.", "この件数を受信したら終了します。"),
}
