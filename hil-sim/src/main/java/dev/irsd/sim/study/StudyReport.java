package dev.irsd.sim.study;

import com.google.common.html.HtmlEscapers;
import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes a study's results into a folder. */
public final class StudyReport {
  private static final String PAGE_START =
      """
      <!doctype html>
      <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
      <title>irs-sim study</title>
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; max-width: 1100px; margin: 2em auto; padding: 0 1em; color: #222 }
      img { max-width: 100% }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums }
      th, td { padding: .2em .8em; border-bottom: 1px solid #ddd; text-align: right }
      th:first-child, td:first-child { text-align: left }
      </style>
      <h1>irs-sim study</h1>
      """;

  private StudyReport() {}

  /** The tables come first, so that they survive a machine that cannot draw. */
  public static void write(Results results, Path folder) throws IOException {
    writeCsv(folder.resolve("draws.csv"), results.everyDraw());
    writeCsv(folder.resolve("claims.csv"), results.claims().stream());
    for (Study.Figure figure : results.study().figures()) {
      writeCsv(folder.resolve(figure.name() + ".csv"), results.summary(figure).stream());
    }
    TextFiles.write(folder.resolve("index.html"), page(results).getBytes(StandardCharsets.UTF_8));
    System.setProperty("java.awt.headless", "true");
    for (Study.Figure figure : results.study().figures()) {
      try {
        TextFiles.write(folder.resolve(figure.name() + ".png"), Chart.png(figure, results));
      } catch (LinkageError | InternalError noFonts) {
        throw new IOException(
            "the tables are written, but charts need fonts (on Debian: apt install fontconfig fonts-dejavu-core libharfbuzz0b)",
            noFonts);
      }
    }
  }

  private static void writeCsv(Path file, Stream<List<String>> rows) throws IOException {
    try (CSVPrinter out = new CSVPrinter(TextFiles.create(file), CSVFormat.DEFAULT)) {
      out.printRecords(
          rows.map(
              row ->
                  row.stream()
                      .map(cell -> Double.isNaN(CsvText.number(cell)) ? CsvText.asText(cell) : cell)
                      .toList()));
    }
  }

  private static String page(Results results) {
    Study study = results.study();
    StringBuilder page = new StringBuilder(PAGE_START);
    List<String> whatIfs =
        study.figures().stream().filter(Study.Figure::isWhatIf).map(Study.Figure::name).toList();
    if (!whatIfs.isEmpty()) {
      page.append(
          "<p><strong>This is a what-if, not the paper's setting.</strong> These figures change the scene's losses or distances: "
              + String.join(", ", whatIfs)
              + ".</p>\n");
    }
    page.append(
        "<p>Seed "
            + study.seed()
            + ", "
            + study.draws()
            + " simulated draws. A point is the mean "
            + (study.countsIterations() ? "count of iterations" : "in dBm, or for a margin in dB,")
            + " over the draws that have an answer, with its 95% interval."
            + " Draws without one are counted in the legends and the tables; where there are many, the mean flatters that scheme."
            + " <a href=\"draws.csv\">Every draw</a>.</p>\n");
    if (!study.claims().isEmpty()) {
      page.append(
              "<h2>Claims</h2>\n<p>Differences are taken draw by draw. <a href=\"claims.csv\">CSV</a></p>\n")
          .append(table(results.claims()));
    }
    for (Study.Figure figure : study.figures()) {
      String title = escaped(figure.title());
      page.append(
              "<h2>"
                  + title
                  + "</h2>\n<img src=\""
                  + figure.name()
                  + ".png\" alt=\""
                  + title
                  + "\">\n<details><summary>Numbers (<a href=\""
                  + figure.name()
                  + ".csv\">CSV</a>)</summary>\n")
          .append(table(results.summary(figure)))
          .append("</details>\n");
    }
    return page.toString();
  }

  private static String table(List<List<String>> rows) {
    StringBuilder table = new StringBuilder("<table>\n");
    for (int row = 0; row < rows.size(); row++) {
      table.append("<tr>");
      for (String cell : rows.get(row)) {
        table.append(row == 0 ? "<th>" : "<td>").append(escaped(cell));
      }
      table.append('\n');
    }
    return table.append("</table>\n").toString();
  }

  private static String escaped(String text) {
    return HtmlEscapers.htmlEscaper().escape(Spelling.printable(text));
  }
}
