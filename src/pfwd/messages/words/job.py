"""A whole job: its kinds of file, its references and gauges, corrected data sheets, and the bound report."""

WARNINGS = {
    "job_reference_taken": (
        "The reference density is that of {file}, the only one in the job.",
        "基準密度には、この工事で唯一の試験結果である {file} の値を用いました。",
    ),
    "job_gauge_taken": (
        "The gauge's calibration is that of {file}, the only one in the job.",
        "較正式には、この工事で唯一の較正結果である {file} を用いました。",
    ),
    "job_basis_stale": (
        "{saved} was used, but {file} has changed since it was made. Save it again, or name {file} in pfwd.toml.",
        "{saved} を用いましたが、その作成後に {file} が変更されています。保存し直すか、pfwd.toml で {file} を指定してください。",
    ),
    "job_taken_for_trial": (
        "The passes vary, so this was judged as a trial embankment. If it is a day's lots, use `pfwd density accept`.",
        "転圧回数が複数あるため、試験盛土として判定しました。日常管理の記録であれば pfwd density accept を使ってください。",
    ),
    "job_other_groups": (
        "The file also holds tests that were not analysed: {kinds}.",
        "このファイルには、解析していない試験も含まれています: {kinds}。",
    ),
    "job_corrected": (
        "The corrected data sheet {sheet} was used in place of {file}.",
        "{file} の代わりに、修正済みのデータシート {sheet} を用いました。",
    ),
    "job_correction_older": (
        "{sheet} was made before {files} changed, and keeps its own settings.",
        "{sheet} は {files} の変更前に作成されたもので、作成時の設定のままです。",
    ),
    "job_correction_passes": (
        "Without the corrections in {sheet}, {file} does not pass.",
        "{sheet} での修正がなければ、{file} は合格になりません。",
    ),
    "job_correction_limit": (
        "{sheet} has a lower limit than the job, or none, so it was judged against {limit} MN/m³.",
        "{sheet} の規格値は工事の規格値より低いか未記入のため、{limit} MN/m³ で判定しました。",
    ),
    "job_correction_stale": (
        "{sheet} was edited, but {file} has changed since, so the edits were not used.",
        "{sheet} は編集されていますが、その後 {file} が変更されたため、編集内容は用いていません。",
    ),
    "job_edit_unused": (
        "{sheet} was edited, but a sheet of its kind is not read back, so the edits were not used.",
        "{sheet} は編集されていますが、この種類の帳票は読み戻せないため、編集内容は用いていません。",
    ),
}

ERRORS = {
    "job_reference_unclear": (
        "The job has several reference densities: {files}. Name this form's as reference under [density] in pfwd.toml, or write ρdmax on the form.",
        "基準密度の候補が複数あります: {files}。pfwd.toml の [density] の reference で指定するか、記録表に ρdmax を記入してください。",
    ),
    "job_reference_test_unclear": (
        "{file} has several compaction tests: {tests}. Name this form's as reference_test under [density] in pfwd.toml.",
        "{file} には締固め試験が複数あります: {tests}。pfwd.toml の [density] の reference_test で指定してください。",
    ),
    "job_reference_other_material": (
        "The only reference density, {file}, is of {tested}, and this form is of {placed}. Name its reference under [density] in pfwd.toml.",
        "唯一の基準密度 {file} の材料は {tested} ですが、この記録表の材料は {placed} です。pfwd.toml の [density] の reference で指定してください。",
    ),
    "job_gauge_unclear": (
        "The job has several gauge calibrations that these counts may belong to: {files}. Name one as gauge under [ri] in pfwd.toml.",
        "この計数値に対応しうる較正結果が複数あります: {files}。pfwd.toml の [ri] の gauge で指定してください。",
    ),
    "job_gauge_missing": (
        "The job has no calibration of the gauge. Add its specimens or its gauge file, or name that as gauge under [ri] in pfwd.toml.",
        "計器の較正結果がありません。較正試験の記録か計器ファイルを追加するか、pfwd.toml の [ri] の gauge で指定してください。",
    ),
    "job_basis_unread": (
        "This rests on {file}, which could not be analysed.",
        "解析に必要な {file} を解析できませんでした。",
    ),
    "job_corrections_several": (
        "There are several corrected data sheets of this file: {sheets}. Keep one, and move the others out of the job.",
        "このファイルの修正済みデータシートが複数あります: {sheets}。1 つだけ残し、ほかは別の場所に移してください。",
    ),
}

LABELS = {
    "kind_drop_test": ("Portable FWD test", "小型FWD試験"),
    "kind_evd": ("Light drop weight test (Evd)", "動的平板載荷試験（Evd）"),
    "kind_compaction": ("Compaction test", "締固め試験"),
    "kind_extrapolation": ("Reference density of coarse fill", "粗粒材の基準密度"),
    "kind_grading": ("Grading", "粒度調整"),
    "kind_acceptance": ("Field density", "現場密度試験"),
    "kind_trial": ("Trial embankment", "試験盛土"),
    "kind_ri_calibration": ("RI gauge calibration", "RI計器の較正"),
    "kind_ri_measurement": ("Field density by RI gauge", "RI計器による現場密度"),
    "kind_plate_load": ("Plate load test", "平板載荷試験"),
    "kind_site_factor": ("Site factor", "現場の換算係数"),
    "kind_wave": ("Waveforms", "波形解析"),
    "kind_unknown": ("Not recognised", "種類不明"),
    "job_kind": ("Test", "試験"),
    "job_title": ("Summary of the job's tests", "試験結果 総括表"),
    "job_files": ("Files analysed", "解析したファイル"),
    "job_failed": (
        "FAIL: {count} file(s) did not pass: {files}",
        "不合格: 合格していないファイルが {count} 個あります: {files}",
    ),
    "job_passed": (
        "PASS: all {count} files with a limit meet it.",
        "合格: 規格値のある {count} ファイルすべてが満足しています。",
    ),
    "job_incomplete": (
        "INCOMPLETE: {count} files meet their limits, but {bad} file(s) could not be analysed.",
        "判定保留: {count} ファイルは規格値を満たしていますが、解析できなかったファイルが {bad} 個あります。",
    ),
}
