// The look of the PDF. pdf.py puts the colours and the report's own facts before this, and
// calls of these functions after it. Whatever a user typed arrives as a string, never as markup.

#set text(font: "Libertinus Serif", size: 9.5pt, fill: ink)
#set par(leading: 0.5em, spacing: 0.7em)
#set list(spacing: 0.5em)
#show heading: set text(fill: navy)
#show heading.where(level: 1): it => block(
  width: 100%, above: 10pt, below: 5pt, sticky: true,
  stroke: (bottom: 0.8pt + navy), inset: (bottom: 4pt), text(size: 12pt, it.body),
)
#show heading.where(level: 2): it => block(
  above: 7pt, below: 4pt, sticky: true, text(size: 9.5pt, it.body),
)

#let field(name, value) = [#text(size: 7pt, fill: grey, name) #h(3pt) #text(size: 8.5pt, value)]

#let title-block(facts) = {
  set par(leading: 0.4em)
  table(
    columns: (1fr, 1fr, 0.8fr, 0.8fr), stroke: 0.5pt + rule, inset: (x: 5pt, y: 3pt),
    align: horizon,
    table.cell(colspan: 3, fill: shade, box(height: 17pt, grid(
      columns: 2, column-gutter: if logo == none { 0pt } else { 8pt }, align: horizon, rows: 17pt,
      logo, text(size: 11pt, weight: "bold", fill: navy, facts.heading),
    ))),
    table.cell(fill: shade, field("Sheet", context [
      #counter(page).display() of #counter(page).final().first()
    ])),
    table.cell(colspan: 3, field("Project", facts.project)), field("Job", facts.job),
    table.cell(colspan: 3, field(facts.title_name, facts.title)), field("Revision", facts.revision),
    field("Prepared by", facts.prepared_by),
    table.cell(colspan: 2, field("Checked by", facts.checked_by)), field("Date", facts.date),
  )
}

#let foot = 34pt

// Where a calculation ends, in pages from the start of the report.
#let mark-end(tall) = context {
  let (page: number, y) = here().position()
  [#metadata(number - 1 + calc.min((y - tall) / (page.height - tall - foot), 0.99)) <end>]
}

#let sheets(facts, tall, body) = page(
  paper: paper, margin: (x: (paper-width - 520pt) / 2, top: tall, bottom: foot),
  header: title-block(facts), header-ascent: 7pt,
  footer: text(size: 7.5pt, fill: grey, imprint),
  body + mark-end(tall),
)

#let word(verdict) = if verdict in verdicts {
  table.cell(fill: verdicts.at(verdict).at(1), text(
    weight: "bold", fill: verdicts.at(verdict).at(0), verdict,
  ))
} else { text(fill: grey, verdict) }

// Several verdicts in one cell, on lines of their own.
#let coloured(words) = {
  show regex(verdicts.keys().join("|")): it => text(weight: "bold", fill: verdicts.at(it.text).at(0), it)
  words
}

// The frame ends at the limit.
#let bar(share, fails, digits) = grid(
  columns: (1fr, auto), column-gutter: 4pt, align: horizon,
  pad(left: 6pt, box(width: 100%, height: 6pt, stroke: 0.4pt + grey, align(left, box(
    width: share * 100%, height: 100%, fill: if fails { verdicts.FAIL.at(0) } else { sky },
  )))),
  digits,
)

#let side-by-side(width, first, second) = block(breakable: false, above: 7pt, below: 6pt, grid(
  columns: (width, 1fr), column-gutter: 12pt, first, second,
))
#let verdict-box(verdict, utilisation, case) = block(below: 4pt, table(
  columns: (2.6fr, 2.4fr, 7fr), stroke: 0.5pt + rule, inset: 5pt, align: horizon,
  ..("Overall result", "Greatest utilisation", "What governs").map(title => table.cell(
    inset: (y: 3pt), text(size: 8pt, fill: grey, title),
  )),
  word(verdict), text(weight: "bold", utilisation), case,
))

#let data-table(spans, aligns, heads, cells, width: 520pt, padding: 2.6pt) = block(
  above: 4pt, below: 6pt, breakable: cells.len() > 7 * spans.len(),
{
  // Fixed edges keep the lines of neighbouring cells level, whatever their fonts.
  set text(size: 8.5pt, top-edge: 0.66em, bottom-edge: 0em)
  set par(leading: 0.4em)
  table(
    columns: spans.map(span => span * width / 12), inset: (x: 2.5pt, y: padding),
    align: (x, y) => aligns.at(x) + if y == 0 { top } else { horizon },
    stroke: (x, y) => (y: 0.4pt + rule), fill: (x, y) => if y == 0 { shade },
    table.header(..heads.map(head => text(size: 8pt, weight: "bold", fill: navy, head))),
    ..cells,
  )
})

#let remark(body) = block(above: 4pt, text(size: 8pt, fill: grey, body))

// A sum breaks between its terms; anything else that is too wide is scaled down.
#let fitted(body, breaks) = if breaks { body } else {
  layout(room => {
    let wide = measure(body).width
    if wide <= room.width { body } else {
      scale(room.width / wide * 100%, reflow: true, box(width: wide + 1pt, body))
    }
  })
}

#let step(label, source, name, lines, breaks, padding: 2.1pt) = block(breakable: false, spacing: 0pt, {
  show math.equation: set text(size: 8.5pt, top-edge: "bounds", bottom-edge: "bounds")
  grid(
    columns: (122pt, 1fr, 70pt), inset: (y: padding), align: horizon,
    stroke: (x, y) => (bottom: 0.3pt + rule, left: if x == 2 { 0.5pt + rule }),
    pad(right: 6pt, par(leading: 0.4em, text(size: 8pt, label))),
    pad(right: 4pt, layout(room => {
      let whole = [#name #lines.join(" ")]
      if measure(whole).width <= room.width { whole } else {
        let rest = lines.slice(1)
        let fits = measure(rest.join(" ")).width + measure(name).width + 4pt <= room.width
        let rows = (lines.first(), ..if fits and rest.len() > 0 { (rest.join(" "),) } else { rest })
        grid(
          columns: (auto, 1fr), column-gutter: 3pt, row-gutter: 4pt, align: horizon,
          ..rows.enumerate().map(((i, row)) => (if i == 0 { name }, fitted(row, breaks))).flatten(),
        )
      }
    })),
    pad(left: 5pt, par(leading: 0.4em, text(size: 7.5pt, fill: grey, source))),
  )
})

#let figures(..images) = block(breakable: false, spacing: 4pt, stack(spacing: 3pt, ..images))

// For a calculation that would otherwise run a few lines onto another page.
#let tight = (
  data-table: data-table.with(padding: 2pt),
  step: step.with(padding: 1.3pt),
  figures: (..images) => align(center, scale(85%, reflow: true, figures(..images))),
)
