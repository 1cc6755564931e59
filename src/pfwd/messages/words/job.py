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
    "job_limit_not_for_file": (
        "This file gives E and no K30, so the limit on K30 was not applied to it.",
        "このファイルからは E 値だけが求まるため、K30 の規格値による判定は行っていません。",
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
    "image_unreadable": (
        "{file} is missing or is no JPEG or PNG image that can be read, so it was left off the sheet.",
        "{file} が見つからないか、JPEG・PNG 画像として読み込めないため、帳票に載せていません。",
    ),
    "image_left_off": (
        "{file} was left off, since a page takes {limit} photographs at most.",
        "1 ページに載せられる写真は {limit} 枚までのため、{file} は載せていません。",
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
    "job_curve_too_small": (
        "The curve settles only {settlement:.2g} mm, so it is not taken for a plate load test. Analyse it with `pfwd phi` or `pfwd plate analyze`.",
        "沈下量が {settlement:.2g} mm しかないため、平板載荷試験とはみなしていません。pfwd phi か pfwd plate analyze で個別に解析してください。",
    ),
    "job_stray_record_sheet": (
        "{sheet} is a record sheet, but its name gives no card, so it was not used. Name it after its card, as in A001.record{suffix}.",
        "{sheet} は記録シートですが、ファイル名から対応する測定ファイルが分からないため、使用していません。A001.record{suffix} のように、測定ファイルに合わせた名前にしてください。",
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
    "kind_record_sheet": ("Record sheet", "記録シート"),
    "kind_wave": ("Waveforms", "波形解析"),
    "kind_unknown": ("Not recognised", "種類不明"),
    "sheet_instrument": ("Instrument No.", "機器番号"),
    "sheet_calibration_date": ("Calibrated on", "校正日"),
    "sheet_seal_count": ("The number of seal_titles", "seal_titles の個数"),
    "seal_approver": ("Approved", "承認"),
    "seal_checker": ("Checked", "照査"),
    "seal_tester": ("Tested", "試験"),
    "report_title": ("Report of quality control tests", "品質管理試験 報告書"),
    "report_cover": ("Cover", "表紙"),
    "report_contents": ("Contents", "目次"),
    "report_page": ("Page", "ページ"),
    "report_period": ("Tested", "試験期間"),
    "report_to": (" to ", " ～ "),
    "report_failed": ("What did not pass", "不合格・判定保留"),
    "report_doubts": ("What is in doubt", "注意事項"),
    "report_unread": ("What was not read", "解析できなかったファイル"),
    "report_none": ("None.", "該当なし"),
    "report_no_limits": (
        "No limit was set, so nothing was judged.",
        "規格値の設定がないため、合否は判定していません。",
    ),
    "report_needs_setting": (
        "A setting that it needs is missing or wrong.",
        "解析に必要な設定がないか、誤っています。",
    ),
    "report_see_sheet": ("Not passed: see its sheet", "不合格（帳票を参照）"),
    "report_lot_failed": ("Lot not passed", "管理単位で不合格"),
    "report_detail": ("Description", "内容"),
    "report_item": ("Quantity", "測定項目"),
    "report_limit": ("Limit", "規格値"),
    "report_at_least": ("≥ {limit}", "{limit} 以上"),
    "report_at_most": ("≤ {limit}", "{limit} 以下"),
    "report_mean_at_least": ("mean ≥ {limit}", "平均 {limit} 以上"),
    "report_mean_at_most": ("mean ≤ {limit}", "平均 {limit} 以下"),
    "report_results_of": ("Results: {test}", "{test} 測定結果"),
    "report_list": ("List of results", "測定結果一覧表"),
    "report_chart": ("Control chart", "品質管理図表"),
    "report_k30_mn_m3": ("K30", "地盤反力係数 K30"),
    "report_k_pfwd_mn_m3": ("K_P.FWD", "地盤反力係数 K_P.FWD"),
    "report_e_pfwd_mpa": ("E_P.FWD", "変形係数 E_P.FWD"),
    "report_evd_mpa": ("Evd", "動的変形係数 Evd"),
    "report_kv_mn_m3": ("kv", "地盤反力係数 kv"),
    "report_allowable_kpa": ("Allowable pressure", "許容支持力"),
    "report_allowable_at_least_kpa": ("Allowable pressure, at least", "許容支持力（下限値）"),
    "report_dc_percent": ("Degree of compaction Dc", "締固め度 Dc"),
    "report_rho_d_g_cm3": ("Dry density ρd", "乾燥密度 ρd"),
    "report_air_voids_percent": ("Air voids", "空気間隙率"),
    "report_saturation_percent": ("Saturation Sr", "飽和度 Sr"),
    "report_w_percent": ("Water content", "含水比"),
    "report_rho_dmax_g_cm3": ("ρdmax", "最大乾燥密度 ρdmax"),
    "report_w_opt_percent": ("w_opt", "最適含水比 w_opt"),
    "opt_report": (
        "Also bind the whole job into one .pdf or .xlsx, with a cover, contents, findings and control charts.",
        "表紙・目次・総括表・品質管理図表を付けて、全体を 1 つの .pdf または .xlsx にまとめます。",
    ),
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
