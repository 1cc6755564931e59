// Typesets any sheet. All content comes from the JSON that pdf.py passes in.
#let sheet = json(bytes(sys.inputs.sheet))
#let rule = 0.4pt + luma(70)
#let shade = luma(238)
#let body-height = 297mm - 14mm - 18mm

#set document(title: sheet.pages.first().bookmark)
// IPAexGothic's Greek is full width, which would part a symbol from its subscript.
#let fonts = ((name: "DejaVu Sans", covers: regex("\\p{Greek}")), "IPAexGothic", "DejaVu Sans")
#set text(font: fonts, size: 8.5pt, lang: sheet.lang, hyphenate: false, cjk-latin-spacing: none)
#set page(paper: "a4", margin: (x: 15mm, top: 14mm, bottom: 18mm))
#show heading: none
// Two noncharacters enclose a subscript: see messages/paper.py.
#let rich(words) = if not words.contains("\u{fdd0}") { words } else {
  for (at, piece) in words.split(regex("\u{fdd0}_?|\u{fdd1}")).enumerate() {
    if calc.odd(at) { text(size: 0.75em, baseline: 0.22em, piece) } else { piece }
  }
}
#set block(spacing: 2.4mm)
#set par(leading: 0.5em, spacing: 0.7em)
#set table(stroke: rule, inset: (x: 1.6mm, y: 1mm))

#let fields(it) = {
  // Labels are as wide as the longest in their column; short ones line up with the head of the sheet.
  let columns = range(it.across).map(place => {
    let labels = it.items.chunks(it.across).filter(line => line.len() > place).map(line => line.at(place).first())
    let widest = calc.max(21mm, ..labels.map(label => measure(rich(label)).width))
    (calc.min(widest + 4mm, 120mm / it.across), 1fr)
  }).flatten()
  let cells = ()
  for (at, (label, value, unit)) in it.items.enumerate() {
    // The last field takes what is left of its line.
    let span = if at + 1 == it.items.len() { 1 + 2 * (it.across - 1 - calc.rem(at, it.across)) } else { 1 }
    let size = if it.results and value.clusters().len() < 20 { 1.25em } else { 1em }
    cells.push(table.cell(fill: shade, rich(label)))
    cells.push(table.cell(colspan: span, {
      text(size: size, rich(value))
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
    table.header(..it.columns.map(column => rich(column.head))),
    ..it.rows.map(row => if row.any(cell => cell != "") { row.map(rich) } else { (hide("0"), ..row.slice(1)) }).flatten(),
  )
}

#let notes(it) = {
  set text(size: 0.94em)
  if it.warning {
    block(width: 100%, stroke: rule, inset: 1.6mm, list(marker: "!", ..it.lines.map(rich)))
  } else {
    for line in it.lines { par(rich(line)) }
  }
}

#let picture(svg, ..size) = image(bytes(svg), format: "svg", ..size)

#let seals(titles) = table(
  columns: (15mm,) * titles.len(), rows: (auto, 13mm), align: center, inset: (x: 0.4mm, y: 1mm),
  ..titles.map(title => text(size: 7pt, title)), ..titles.map(_ => []),
)

#let firm(page, size) = stack(
  spacing: 1.5mm,
  ..if page.logo != "" { (picture(page.logo, height: size * 3.2, width: size * 12, fit: "contain"),) },
  ..if page.firm != "" { (text(size: size, page.firm),) },
)

#let head(page) = {
  let title = text(size: 15pt, rich(page.title))
  if page.firm + page.logo == "" and page.seals == () { return align(center, block(below: 4mm, title)) }
  let side = calc.max(42mm, 15mm * page.seals.len())
  block(below: 3mm, grid(
    columns: (42mm, 1fr, side), column-gutter: 2mm, align: center + horizon,
    firm(page, 8.5pt), title, if page.seals != () { align(right, seals(page.seals)) },
  ))
}

#let blocks(items) = for it in items {
  if it.at("title", default: "") != "" {
    block(sticky: true, below: 1.4mm, above: 3mm, text(size: 1.08em, rich(it.title)))
  }
  if it.kind == "fields" { fields(it) }
  if it.kind == "table" { rows(it) }
  if it.kind == "notes" { notes(it) }
  if it.kind == "verdict" { block(width: 100%, stroke: 1.1pt, inset: 2.2mm, text(size: 1.2em, rich(it.text))) }
  if it.kind == "plots" {
    block(above: if it.joined { 0mm } else { 2.4mm }, below: 0mm, grid(
      columns: (1fr,) * it.svgs.len(), ..it.svgs.map(svg => picture(svg, width: 100%)),
    ))
  }
  if it.kind == "photos" {
    grid(columns: (1fr,) * 3, gutter: 2mm, align: center, ..it.images.map(photo => block(breakable: false, stack(
      spacing: 1mm, picture(photo.svg, width: 100%, height: 42mm, fit: "contain"), text(size: 7pt, photo.caption),
    ))))
  }
}

#let cover(page) = {
  if page.seals != () { align(right, seals(page.seals)) }
  v(1fr)
  align(center, text(size: 24pt, page.title))
  v(22mm)
  pad(x: 25mm, text(size: 12pt, blocks(page.blocks)))
  v(1.4fr)
  align(center, firm(page, 14pt))
  v(18mm)
}

#for (at, it) in sheet.pages.enumerate() {
  let number = if it.numbered and sheet.first != none {
    context if sheet.whole { counter(page).display("1 / 1", both: true) } else { str(here().page() + sheet.first - 1) }
  }
  set page(footer: text(size: 6.5pt, grid(columns: (1fr, auto), column-gutter: 4mm, it.footer, number)))
  if at > 0 { pagebreak(weak: true) }
  heading(it.bookmark)
  if it.cover { context cover(it) } else {
    context {
      let body = head(it) + blocks(it.blocks)
      let height = if it.measured { measure(block(width: 180mm, body)).height } else { 0mm }
      // A page that is a little too long shrinks to fit; a much longer one runs on.
      if height > body-height and height < body-height * 1.45 {
        align(center, scale((body-height - 1mm) / height * 100%, reflow: true, align(left, block(width: 180mm, body))))
      } else {
        body
      }
    }
  }
}
