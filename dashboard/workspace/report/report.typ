// The report's layout. All that it says comes from `sys.inputs`, as plain strings.
#let data = json(bytes(sys.inputs.data))
#let (ink, grey, rule, accent) = ("#1d2733", "#566273", "#d8dee7", "#1f56c3").map(rgb)
#let statuses = (
  good: ("✓", rgb("#17693a"), rgb("#e6f4ea")),
  warning: ("!", rgb("#7a4d00"), rgb("#fdf2d7")),
  bad: ("✕", rgb("#b3261e"), rgb("#fce9e7")),
  neutral: ("–", grey, rgb("#e9edf2")),
)
#let clipped(words, most) = {
  let letters = words.clusters()
  if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { words }
}

#set document(title: data.name, author: data.author)
#set text(font: "DejaVu Sans", size: 8.5pt, fill: ink, lang: data.language, hyphenate: false)
#set par(leading: 0.5em, spacing: 0.7em)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 16mm, bottom: 20mm),
  footer: context {
    set text(size: 7pt, fill: grey)
    line(length: 100%, stroke: 0.5pt + rule)
    grid(
      columns: (1fr, auto),
      gutter: 12pt,
      [#clipped(data.name, 90) · #clipped(data.stamp, 120)],
      [#strong(data.standing.text) · #data.page #counter(page).display("1 / 1", both: true)],
    )
  },
)
// A name with no spaces must still break inside its cell.
#show regex("[^\s]{19,}"): word => word.text.clusters().map(box).join()
#show heading: set text(size: 13pt, fill: accent)

#let small(words) = if words != "" { par(text(size: 7pt, fill: grey, words)) }
#let subtitle(words) = if words != "" { block(sticky: true, above: 13pt, below: 6pt, strong(words)) }
#let marked(cell) = {
  let (icon, colour, _) = statuses.at(cell.status)
  text(fill: colour, weight: "bold", icon + "\u{a0}" + cell.text)
}

// Each column gets its least width, and the spare room goes to those that can use it.
#let shares(widths, room) = {
  let least = widths.map(width => width.least + 2).sum()
  let wanted = widths.map(width => width.most - width.least).sum()
  let part = calc.clamp((room - least) / calc.max(wanted, 1), 0, 1)
  widths.map(width => (width.least + 2 + part * (width.most - width.least)) * 1fr)
}

#let letters(cells) = cells.flatten().filter(cell => type(cell) == str).map(str.len).sum(default: 0)

#let cells(item, columns: auto) = {
  // Bold letters are wider.
  let widths = item.widths.zip(item.numeric).map(((width, numeric)) => {
    let extra = if numeric and item.strong.len() > 0 { 2 } else { 0 }
    (least: width.least + extra, most: width.most + extra)
  })
  let least = widths.map(width => width.least + 2).sum()
  let size = calc.clamp(493 / least / 0.6, 5.5, 7.5) * 1pt
  set text(size: size)
  block(width: if item.columns.len() <= 2 { 70% } else { 100% }, table(
    columns: if columns == auto { shares(widths, 493pt / size / 0.6) } else { columns },
    align: (x, y) => (if item.numeric.at(x) { right } else { left }) + (if y == 0 { bottom } else { top }),
    inset: (x, y) => (rest: 3pt, left: if x > 0 and item.numeric.at(x - 1) and not item.numeric.at(x) { 8pt } else { 3pt }),
    stroke: (x, y) => (bottom: if y == 0 { 0.7pt + grey } else { 0.4pt + rule }),
    table.header(..item.columns.map(heading => text(fill: grey, heading))),
    ..for (at, row) in item.rows.enumerate() {
      row.map(cell => table.cell(
        breakable: letters(row) > 400,
        if type(cell) != str { marked(cell) } else if at in item.strong { strong(cell) } else { cell },
      ))
    },
  ))
}

#let badge(cell) = box(
  fill: statuses.at(cell.status).at(2), radius: 7pt, inset: (x: 6pt), outset: (y: 3pt), marked(cell),
)
#let caveat(words) = par(hanging-indent: 1.2em, text(fill: statuses.warning.at(1), "⚠ " + words))
#let bullet(words) = par(hanging-indent: 0.9em, "• " + words)

#let request(item) = block(width: 100%, fill: rgb("#eef3fc"), radius: 4pt, inset: 9pt, {
  set par(spacing: 0.9em)
  grid(
    columns: (1fr, auto),
    text(fill: accent, weight: "bold", item.title),
    if "verdict" in item { badge(item.verdict) },
  )
  par(text(size: 10.5pt, weight: "bold", item.text))
  if item.more != "" { par(text(size: 9.5pt, item.more)) }
})

#let balance(item) = block(above: 13pt, grid(
  columns: (1fr, 1fr),
  gutter: 8pt,
  inset: 7pt,
  fill: (x, y) => statuses.at(item.sides.at(x).status).at(2),
  ..item.sides.map(side => {
    par(text(fill: statuses.at(side.status).at(1), weight: "bold", side.title))
    side.lines.map(bullet).join()
  }),
))

#let others(item) = {
  subtitle(item.title)
  grid(
    columns: (1fr, auto),
    align: (left, right),
    column-gutter: 10pt,
    row-gutter: 8pt,
    ..for one in item.answers {
      ([#par[#strong(one.title + ":") #one.sentence] #one.warnings.map(caveat).join()], marked(one.verdict))
    },
  )
}

#let change(item) = block(breakable: false, above: 14pt, {
  subtitle(item.title)
  grid(
    columns: (5fr, 3fr),
    gutter: 12pt,
    { cells(item, columns: (1fr, 76pt, 76pt)); small(item.note) },
    for (title, words) in item.texts { par(text(size: 7.5pt)[#strong(title + ":") #words]) },
  )
})

#let signatures = grid(
  columns: (1fr, 1fr),
  gutter: 24pt,
  align: top,
  ..data.signatures.places.map(one => {
    block(height: 38pt, below: 0pt)[#strong(one.title + ":") #clipped(one.text, 90)]
    block(width: 100%, above: 0pt, inset: (top: 4pt), stroke: (top: 0.6pt + ink), small(data.signatures.line))
  }),
)

#let drawn(item) = block(breakable: false, above: 13pt, {
  subtitle(item.title)
  image(bytes(item.svg), format: "svg", width: 100%, alt: item.title)
  small(item.note)
})

#let answer(item) = block(width: 100%, above: 13pt, inset: (top: 10pt), stroke: (top: 0.6pt + rule), {
  set par(spacing: 1em)
  block(sticky: true, grid(
    columns: (1fr, auto),
    gutter: 10pt,
    text(size: 10.5pt, weight: "bold")[#text(fill: accent, item.title + ":") #item.sentence],
    badge(item.verdict),
  ))
  block(sticky: item.figures.len() > 0, par(item.detail))
  block(breakable: false, grid(
    columns: item.figures.map(_ => 1fr),
    column-gutter: 8pt,
    row-gutter: 3.5pt,
    ..item.figures.map(figure => grid.cell(align: bottom, small(figure.label))),
    ..item.figures.map(figure => text(size: 10pt, weight: "bold", figure.text)),
    ..item.figures.map(figure => small(figure.hint)),
  ))
  if item.table != none {
    small(item.table.title)
    cells(item.table)
    small(item.table.note)
  }
  for warning in item.warnings { text(size: 7.5pt, caveat(warning)) }
  small(item.note)
})

#let shown(item, charts: 0) = if item.kind == "answer" {
  answer(item)
  if item.chart != none and charts > 0 { drawn(item.chart) }
} else if item.kind == "request" {
  request(item)
} else if item.kind == "balance" {
  balance(item)
} else if item.kind == "basis" {
  subtitle(item.title)
  item.lines.map(bullet).join()
  item.doubts.map(caveat).join()
} else if item.kind == "others" {
  others(item)
} else if item.kind == "change" {
  change(item)
} else if item.kind == "heading" {
  if item.new_page { pagebreak(weak: true) }
  v(24pt, weak: true)
  heading(item.title)
  if item.text != "" { block(sticky: true, text(fill: grey, item.text)) }
} else if item.kind == "comment" {
  block(width: 100%, above: 10pt, fill: rgb("#f4f6f9"), radius: 4pt, inset: 7pt)[#strong(item.title + ":") #item.text]
} else if item.kind == "text" {
  subtitle(item.title)
  block(sticky: item.title == "", item.text.split("\n").map(par).join())
} else if item.kind == "chart" {
  drawn(item)
} else {
  block(breakable: item.rows.len() > 12 or letters(item.rows) > 1200, above: 13pt, {
    subtitle(item.title)
    cells(item)
    small(item.note)
  })
}

// Page one stands alone, so it is scaled to fit. It takes as many charts as there is room for.
#place(bottom, signatures)
#layout(whole => {
  let room = (width: whole.width, height: whole.height - 64pt)
  let with-charts(count) = {
    grid(
      columns: (1fr, auto),
      gutter: 10pt,
      text(fill: grey, (data.organisation, data.title).filter(part => part != "").join(" · ")),
      badge(data.standing),
    )
    block(above: 8pt, below: 10pt, text(size: 15pt, weight: "bold", data.name))
    if sys.inputs.warning != "" { caveat(sys.inputs.warning) }
    for item in data.summary {
      shown(item, charts: count)
      if item.at("chart", default: none) != none { count -= 1 }
    }
  }
  let summary = (2, 1).map(with-charts).find(one => measure(one, width: room.width).height <= room.height)
  if summary == none { summary = with-charts(0) }
  let zoom = 1.2
  while zoom > 0.2 and measure(summary, width: room.width / zoom).height * zoom > room.height {
    zoom *= 0.97
  }
  place(scale(zoom * 100%, origin: top + left, reflow: true, block(width: room.width / zoom, breakable: false, summary)))
})
#if data.body.len() > 0 { pagebreak() }
#data.body.map(shown).join()
