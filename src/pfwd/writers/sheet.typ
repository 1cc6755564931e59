// Typesets any sheet. All content comes from the JSON that pdf.py passes in.
#let sheet = json(bytes(sys.inputs.sheet))
#let rule = 0.4pt + luma(70)
#let shade = luma(238)
#let body-height = 297mm - 14mm - 18mm

#set document(title: sheet.pages.first().title)
#set text(font: ("IPAexGothic", "DejaVu Sans"), size: 8.5pt, lang: sheet.lang, hyphenate: false, cjk-latin-spacing: none)
#set page(
  paper: "a4",
  margin: (x: 15mm, top: 14mm, bottom: 18mm),
  footer: context text(size: 6.5pt, grid(
    columns: (1fr, auto), column-gutter: 4mm, sheet.footer, counter(page).display("1 / 1", both: true),
  )),
)
#set block(spacing: 2.4mm)
#set par(leading: 0.5em, spacing: 0.7em)
#set table(stroke: rule, inset: (x: 1.6mm, y: 1mm))

#let fields(it) = {
  // Labels are as wide as the longest in their column; short ones line up with the head of the sheet.
  let columns = range(it.across).map(place => {
    let labels = it.items.chunks(it.across).filter(line => line.len() > place).map(line => line.at(place).first())
    let widest = calc.max(21mm, ..labels.map(label => measure(label).width))
    (calc.min(widest + 4mm, 120mm / it.across), 1fr)
  }).flatten()
  let cells = ()
  for (at, (label, value, unit)) in it.items.enumerate() {
    // The last field takes what is left of its line.
    let span = if at + 1 == it.items.len() { 1 + 2 * (it.across - 1 - calc.rem(at, it.across)) } else { 1 }
    let size = if it.results { 1.25em } else { 1em }
    cells.push(table.cell(fill: shade, label))
    cells.push(table.cell(colspan: span, {
      text(size: size, value)
      if unit != "" { if value == "" { h(12mm) }; " " + unit }
    }))
  }
  let body = table(columns: columns, align: horizon, ..cells)
  if it.results { block(stroke: 0.9pt, outset: 0.3pt, body) } else { body }
}

#let rows(it) = {
  set text(size: it.size * 1em)
  let sides = (left: left, center: center, right: right)
  table(
    columns: it.columns.map(column => column.share * 1fr),
    align: (x, y) => horizon + if y == 0 { center } else { sides.at(it.columns.at(x).align) },
    fill: (x, y) => if y == 0 or (y - 1) in it.strong { shade },
    table.header(..it.columns.map(column => column.head)),
    ..it.rows.flatten().map(cell => if cell == "" { hide("0") } else { cell }),
  )
}

#let notes(it) = {
  set text(size: 0.94em)
  if it.warning {
    block(width: 100%, stroke: rule, inset: 1.6mm, list(marker: "!", ..it.lines))
  } else {
    for line in it.lines { par(line) }
  }
}

#let content-of(page) = {
  align(center, block(below: 4mm, text(size: 15pt, page.title)))
  for it in page.blocks {
    if it.at("title", default: "") != "" { block(sticky: true, below: 1.4mm, above: 3mm, text(size: 1.08em, it.title)) }
    if it.kind == "fields" { fields(it) }
    if it.kind == "table" { rows(it) }
    if it.kind == "notes" { notes(it) }
    if it.kind == "verdict" { block(width: 100%, stroke: 1.1pt, inset: 2.2mm, text(size: 1.2em, it.text)) }
    if it.kind == "plots" {
      grid(columns: (1fr,) * it.svgs.len(), ..it.svgs.map(svg => image(bytes(svg), format: "svg", width: 100%)))
    }
  }
}

#for (at, page) in sheet.pages.enumerate() {
  if at > 0 { pagebreak() }
  context {
    let body = content-of(page)
    let height = measure(block(width: 180mm, body)).height
    // A page that is a little too long shrinks to fit; a much longer one runs on.
    if height > body-height and height < body-height * 1.35 {
      align(center, scale((body-height - 1mm) / height * 100%, reflow: true, align(left, block(width: 180mm, body))))
    } else {
      body
    }
  }
}
