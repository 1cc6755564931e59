"""Words of the friction angle."""

WARNINGS = {
    "research_method": (
        "This is a research method (Kamiura, 2011) for cohesionless ground only, tried on one gravel. It is no substitute for a shear test.",
        "これは粘着力のない地盤だけを対象とする研究段階の手法（上浦, 2011）で、検証は 1 種類の礫に限られます。せん断試験の代わりにはなりません。",
    ),
    "phi_unusual": (
        "φ = {phi:.1f}° is outside 25° to 55°. Check M, E and the radii.",
        "φ = {phi:.1f}° は 25°～55° の範囲外です。M、E、半径を確認してください。",
    ),
    "phi_near_limit": (
        "A small fall in M or E would leave no solution, so φ is poorly determined.",
        "M や E が少し小さくなると解がなくなるため、φ の信頼性は低くなります。",
    ),
    "phi_readings_left_out": (
        "Readings under load whose settlement is zero or negative were left out ({count}, the last at {pressure:.4g} kN/m²). Check them, and the gauge's zero.",
        "載荷中の沈下量が 0 以下の測定値 {count} 個（最後は {pressure:.4g} kN/m²）を除外しました。測定値と変位計のゼロ点を確認してください。",
    ),
    "m_not_settled": (
        "M does not settle to a minimum along this curve. Its most level stretch was used. Look at the plot.",
        "この曲線では M が安定した最小値を示しません。最も変化の小さい区間を用いました。図を確認してください。",
    ),
    "strain_not_small": (
        "M was found at a strain of {strain:.1e}, far above the 5×10⁻⁵ that the method intends. Record smaller loads.",
        "M を求めたひずみは {strain:.1e} で、この手法が想定する 5×10⁻⁵ を大きく上回ります。より小さい荷重から測定してください。",
    ),
    "drop_factor_assumed": (
        "The drop's load was divided by γ = {factor}, the value for gravel. Give the site's own with `factor`.",
        "落下荷重を礫の値 γ = {factor} で除しました。現場の値は `factor` で指定してください。",
    ),
    "void_limits_assumed": (
        "Dr uses e_max = {e_max} and e_min = {e_min}; unless you gave them, they are those of the paper's gravel. Give your soil's with `e_max` and `e_min`.",
        "Dr は e_max = {e_max}、e_min = {e_min} で求めました（未指定の値は論文の礫のものです）。対象の土の値を `e_max` と `e_min` で指定してください。",
    ),
    "void_ratio_outside": (
        "The void ratio {e} is outside e_min {e_min} to e_max {e_max}.",
        "間隙比 {e} が e_min {e_min}～e_max {e_max} の範囲外です。",
    ),
}

ERRORS = {
    "phi_no_solution": (
        "There is no solution: M·E/a is {right:.3f}, and must be above 1.5·b/a = {least:.3f}. With this M, E must be above {modulus:.1f} MPa; {low:.0f} to {high:.0f} MPa would give 55° to 25°. Check that E is the small-strain modulus, and the radii. (This is a research method for cohesionless ground.)",
        "解がありません。M·E/a は {right:.3f} ですが、1.5·b/a = {least:.3f} を超える必要があります。この M では E が {modulus:.1f} MPa を超えれば解があり、{low:.0f}～{high:.0f} MPa で 55°～25° になります。E が微小ひずみの値か、半径が正しいか確認してください（粘着力のない地盤を対象とする研究段階の手法です）。",
    ),
    "ring_not_larger": (
        "The ring's radius ({ring} cm) is no larger than the plate's ({plate} cm). Give the ring's outer radius; both are radii, not diameters.",
        "抑え鉄板の半径（{ring} cm）が載荷板の半径（{plate} cm）以下です。抑え鉄板の外側の半径を指定してください（どちらも直径ではなく半径です）。",
    ),
    "ring_too_narrow": (
        "With a ring of radius {ring} cm the equation has no unique φ. Its radius must be above {least:.1f} cm, 1.396 times the plate's.",
        "抑え鉄板の半径が {ring} cm では φ が一意に決まりません。載荷板の 1.396 倍の {least:.1f} cm を超える半径が必要です。",
    ),
    "modulus_needed": (
        "E is needed. Give `modulus_mpa`, or `wave_speed_m_s` with `density_g_cm3` and `poisson`.",
        "変形係数 E が必要です。`modulus_mpa` か、`wave_speed_m_s` と `density_g_cm3` と `poisson` を指定してください。",
    ),
    "plate_radius_differs": (
        "`plate_radius_cm` is {given} cm, but {file} was worked out for a radius of {written:.1f} cm. Leave the option out, or analyse the record again.",
        "`plate_radius_cm` は {given} cm ですが、{file} は半径 {written:.1f} cm で解析されています。オプションを外すか、解析し直してください。",
    ),
}

LABELS = {
    "phi_used": ("Point used", "採用した点"),
    "opt_phi_m": (
        "M, settlement over contact pressure at very small strain, in place of a file.",
        "微小ひずみでの沈下量と接地圧の比 M（ファイルの代わり）。",
    ),
    "opt_phi_modulus": ("The small-strain modulus E.", "微小ひずみでの変形係数 E。"),
    "opt_phi_plate_radius": (
        "The loading plate's radius a, if the file does not give it.",
        "載荷板の半径 a（ファイルから分からないとき）。",
    ),
    "opt_phi_ring_radius": ("The holding ring's outer radius b.", "抑え鉄板の外側の半径 b。"),
    "opt_phi_wave_speed": (
        "Shear-wave speed, for E with --density and --poisson.",
        "S 波速度。--density、--poisson と合わせて E を求めます。",
    ),
    "opt_phi_density": ("The ground's density.", "地盤の密度。"),
    "opt_phi_factor": (
        "γ, by which a drop's load is divided (2 for gravel; 1 for a static plate).",
        "落下荷重を除す換算係数 γ（礫は 2、静的載荷は 1）。",
    ),
    "opt_phi_load": ("The load at which p0 and h are wanted.", "p0 と h を求める荷重。"),
    "opt_phi_void_ratio": ("Void ratio, for the relative density.", "間隙比（相対密度の計算用）。"),
    "opt_phi_e_max": ("The soil's greatest void ratio (default 0.910).", "最大間隙比（既定は 0.910）。"),
    "opt_phi_e_min": ("The soil's least void ratio (default 0.350).", "最小間隙比（既定は 0.350）。"),
    "opt_phi_test": (
        "Which test, or which drop by its number, if the file has several.",
        "ファイルに複数あるとき、使う試験の名前か落下の番号。",
    ),
    "sample_phi": ("A loading curve at very small strain (simulated)", "微小ひずみの載荷曲線（模擬データ）"),
    "phi_plate_radius": ("the plate's radius (cm)", "載荷板の半径 (cm) "),
    "phi_ring_radius": ("the ring's outer radius (cm)", "抑え鉄板の半径 (cm) "),
    "phi_density": ("the ground's density", "地盤の密度"),
    "phi_load": ("the load (N)", "荷重 (N) "),
    "phi_wave_speed": ("the wave speed (m/s)", "S 波速度 (m/s) "),
    "phi_modulus": ("E (MPa)", "変形係数 E (MPa) "),
    "phi_m": ("M (cm/MPa)", "M (cm/MPa) "),
    "phi_void_ratio": ("the void ratio", "間隙比"),
    "phi_e_max": ("the greatest void ratio", "最大間隙比"),
    "phi_e_min": ("the least void ratio", "最小間隙比"),
    "phi_title": ("Angle of shear resistance (research method)", "せん断抵抗角の推定（研究段階の手法）"),
    "phi_tab": ("Angle of shear resistance", "せん断抵抗角"),
    "phi_a": ("Plate radius a", "載荷板の半径 a"),
    "phi_b": ("Ring radius b", "抑え鉄板の半径 b"),
    "phi_gamma": ("Factor γ (included in M)", "換算係数 γ（M に含む）"),
    "phi_e": ("Modulus E", "変形係数 E"),
    "phi_vs": ("Shear-wave speed Vs", "S 波速度 Vs"),
    "phi_rho": ("Density ρ", "密度 ρ"),
    "phi_ps": ("Contact pressure ps", "接地圧 ps"),
    "phi_e_void": ("Void ratio e", "間隙比 e"),
    "phi_left_side": ("Left side at φ", "φ での左辺の値"),
    "phi_equation": (
        "φ solves 3μ/(1+μ) × (b/a)^((3-μ)/(2μ)) = M E / a, where μ = sin φ.",
        "φ は、μ = sin φ として 3μ/(1+μ) × (b/a)^((3-μ)/(2μ)) = M E / a を解いた値です。",
    ),
    "phi_angle": ("Angle of shear resistance φ", "せん断抵抗角 φ"),
    "phi_angle_stable": ("φ at the stable minimum of M", "M の安定した最小値での φ"),
    "phi_its_strain": ("Its strain", "そのひずみ"),
    "phi_representative": ("Representative φ (strain 5×10⁻⁵)", "代表値 φ（ひずみ 5×10⁻⁵）"),
    "phi_p0": ("Far-field stress p0", "遠方の応力 p0"),
    "phi_h": ("Equivalent depth h", "換算深さ h"),
    "phi_dr": ("Relative density Dr", "相対密度 Dr"),
    "phi_strain_axis": ("Strain δ/2a (×10⁻⁵)", "ひずみ δ/2a (×10⁻⁵)"),
    "phi_stable": ("Stable minimum", "安定した最小値"),
    "phi_sensitivity": ("Sensitivity to ±10 % in M and E", "M と E の ±10 % に対する感度"),
    "phi_none": ("no solution", "解なし"),
    "phi_strain_note": (
        "The paper does not define strain. Here it is settlement over the plate's diameter, δ/2a.",
        "論文にひずみの定義はありません。ここでは沈下量を載荷板の直径で除した δ/2a としています。",
    ),
    "phi_strain_not_covered": (
        "The curve gives no φ at the representative strain of 5×10⁻⁵.",
        "この曲線からは、代表ひずみ 5×10⁻⁵ での φ は求まりません。",
    ),
    "phi_for_p0": (
        "p0 needs a load (`load_n`), and h needs the density (`density_g_cm3`) too.",
        "p0 には荷重（`load_n`）、h にはさらに密度（`density_g_cm3`）が必要です。",
    ),
    "phi_not_live": (
        "φ is a root, not a formula, and does not follow a change. It is right when the left side equals M E / a.",
        "φ は方程式の解で、数式ではありません。左辺が M E / a と一致するときの φ が解です。",
    ),
}
