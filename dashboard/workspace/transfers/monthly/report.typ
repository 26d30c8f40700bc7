// The monthly report's layout. All that it says comes from `sys.inputs`, as plain strings.
#let data = json(bytes(sys.inputs.data))
#let (grey, pale, band, blue, red) = ("#566273", "#a9b6c8", "#e9edf2", "#1f4fa3", "#b3261e").map(rgb)

#set document(title: data.title)
#set text(font: "DejaVu Sans", size: 8.5pt, lang: data.language, hyphenate: false)
#set par(leading: 0.5em, spacing: 0.65em)
#set page(
  paper: "a4",
  margin: (x: 16mm, top: 15mm, bottom: 18mm),
  footer: context {
    set text(size: 7pt, fill: grey)
    grid(
      columns: (1fr, auto),
      gutter: 12pt,
      (data.name, data.title, data.draft, data.stamp).filter(words => words != "").join(" · "),
      [#data.page #counter(page).display("1 / 1", both: true)],
    )
  },
)
// A name with no spaces must still break inside its cell.
#show regex("[^\s]{24,}"): word => word.text.clusters().map(box).join()

#let small(words) = text(size: 7.5pt, fill: grey, words)
#let listing(shown, widths) = block(breakable: false, above: 13pt, {
  text(size: 10.5pt, weight: "bold", shown.title)
  table(
    columns: widths,
    inset: (x: 4pt, y: 3.2pt),
    align: (x, y) => (if shown.numeric.at(x) { right } else { left }) + horizon,
    fill: (x, y) => if y == 0 { band },
    stroke: (x, y) => (bottom: 0.4pt + pale),
    ..shown.columns.map(name => text(size: 7.5pt, weight: "bold", name)),
    ..shown.rows.flatten(),
  )
  if shown.note != "" { small(shown.note) }
})
#let evenly(shown, first) = listing(shown, (first,) + (1fr,) * (shown.columns.len() - 1))

#let plot(chart) = layout(size => {
  let (height, count) = (40pt, chart.heights.len())
  let step = size.width / count
  let point(at) = (step * (at + 0.5), height * (1 - chart.heights.at(at)))
  box(width: 100%, height: height, stroke: (bottom: 0.5pt + grey, top: 0.3pt + band), {
    for (at, share) in chart.heights.enumerate().filter(pair => pair.at(1) != none) {
      let colour = if at == count - 1 { blue } else { pale }
      let look = (fill: if chart.whole.at(at) { colour } else { white }, stroke: 0.6pt + colour)
      let (x, y) = point(at)
      if chart.line {
        if at + 1 < count and chart.heights.at(at + 1) != none {
          place(line(start: point(at), end: point(at + 1), stroke: 0.6pt + pale))
        }
        place(dx: x - 1.8pt, dy: y - 1.8pt, circle(radius: 1.8pt, ..look))
      } else {
        place(dx: x - step * 0.32, dy: y, rect(width: step * 0.64, height: height - y, ..look))
      }
    }
  })
})
#let trend(chart) = {
  text(size: 7.5pt, weight: "bold", chart.title)
  set text(size: 6.5pt, fill: grey)
  grid(
    columns: (auto, 1fr),
    gutter: 3pt,
    box(height: 40pt, align(right, stack(chart.axis.at(1), 1fr, chart.axis.at(0)))),
    plot(chart),
    [],
    [#chart.ends.at(0) #h(1fr) #chart.ends.at(1)],
  )
}

#text(size: 15pt, weight: "bold", data.title)
#if data.draft != "" { h(1fr); box(stroke: 1pt + red, inset: 4pt, text(fill: red, strong(data.draft))) }

#text(size: 10.5pt, data.name)

#data.standing

#block(above: 10pt, width: 100%, inset: 8pt, fill: band.lighten(40%), {
  set text(size: 9.5pt)
  for words in data.alarms { par(text(fill: red, weight: "bold", words)) }
  for words in data.summary { par(words) }
})
#for words in (sys.inputs.warning, ..data.doubts).filter(words => words != "") { par(words) }

#for shown in data.figures { evenly(shown, 1.6fr) }
#if data.charts.len() > 0 {
  block(breakable: false, above: 12pt, {
    grid(columns: (1fr,) * data.charts.len(), gutter: 12pt, ..data.charts.map(trend))
    if data.legend != "" { small(data.legend) }
  })
}
#for shown in data.compared {
  evenly(shown + (numeric: (false,) + (true,) * 4), 1.6fr)
}
#for shown in data.work {
  listing(shown, if shown.columns.len() == 5 { (1fr, 4fr, 1.3fr, 1.4fr, 1.3fr) } else { (3.4fr, 3fr, 0.9fr, 1.4fr) })
}
#for shown in data.rankings { evenly(shown, 2.4fr) }
