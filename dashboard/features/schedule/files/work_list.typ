// The work list's layout. All that it says comes from `sys.inputs`, as plain strings.
// It is read from a black-and-white printer, so no mark rests on colour alone.
#let data = json(bytes(sys.inputs.data))
#let (grey, band, red) = ("#566273", "#e9edf2", "#b3261e").map(rgb)

#set document(title: data.title)
#set text(font: "DejaVu Sans", size: 8.5pt, lang: data.language, hyphenate: false)
#set par(leading: 0.45em, spacing: 0.6em)
#set page(
  paper: "a4",
  margin: (x: 12mm, top: 14mm, bottom: 18mm),
  footer: context {
    set text(size: 7pt, fill: grey)
    grid(
      columns: (1fr, auto),
      gutter: 12pt,
      [#data.title · #data.stamp],
      [#data.page #counter(page).display("1 / 1", both: true)],
    )
  },
)
// A name with no spaces must still break inside its cell.
#let breaking(body) = {
  show regex("[^\s]{8,}"): word => word.text.clusters().map(box).join()
  body
}
#show regex("[^\s]{24,}"): word => word.text.clusters().map(box).join()
#set table(stroke: 0.5pt + grey, inset: 4pt)

#let small(words) = text(size: 7.5pt, words)
#let heads(columns) = columns.map(name => text(size: 7pt, name))
#let marked(mark) = if mark.status == "bad" {
  box(fill: red, inset: 2.5pt, text(size: 7.5pt, fill: white, weight: "bold", "! " + mark.text))
} else {
  box(stroke: 0.6pt, inset: 2.5pt, small(mark.text))
}
#let visit(row) = (
  strong(breaking(row.vehicle)),
  {
    par(strong(row.work))
    for line in row.lines { par(small(line)) }
    if row.marks.len() > 0 { par(row.marks.map(marked).join(" ")) }
  },
  row.hours,
  row.meter,
  row.limit,
  box(width: 13pt, height: 13pt, stroke: 0.8pt),
  [],
  [],
).map(table.cell.with(breakable: row.lines.map(str.len).sum(default: 0) > 1500))

#text(size: 14pt, weight: "bold", data.title)

#data.name

#for words in (sys.inputs.warning, ..data.caveats).filter(words => words != "") { par(small(words)) }

#if data.waiting != none {
  block(sticky: true, above: 12pt, text(fill: red, weight: "bold", "! " + data.waiting.title))
  table(
    columns: (1fr, 3fr, 1.5fr, 1.5fr, 1.7fr, 1fr, 1fr),
    inset: 3pt,
    table.header(..heads(data.waiting.columns)),
    ..data.waiting.rows.flatten(),
  )
}

#v(6pt)
#if data.days.len() == 0 { strong(data.nothing) } else {
  table(
    columns: (44pt, 1fr, 32pt, 54pt, 64pt, 44pt, 50pt, 50pt),
    align: (x, y) => (left, left, right, right, right, center, left, left).at(x) + horizon,
    table.header(..heads(data.columns)),
    ..for day in data.days {
      (
        // As a header, the day is repeated when its visits run on to another page.
        table.header(level: 2, table.cell(colspan: 8, fill: band)[#strong(day.title) #h(1fr) #day.hours]),
        ..day.rows.map(visit).flatten(),
      )
    },
  )
}
