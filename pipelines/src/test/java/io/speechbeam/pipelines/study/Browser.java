package io.speechbeam.pipelines.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.speechbeam.testing.Programs;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens a report in headless Chromium, with no network, and uses it as a reader would. */
final class Browser {
  private static final String READER =
      """
      <script>
      {
        const errors = [];
        addEventListener('error', e => errors.push(e.message ?? e.target.tagName), true);
        addEventListener('securitypolicyviolation', e => errors.push(e.blockedURI));
        console.error = message => errors.push(String(message));
        addEventListener('load', () => {
          const all = (selector, root = document) => [...root.querySelectorAll(selector)];
          const column = n => all(`#scores td:nth-child(${n})`).map(cell => cell.textContent);
          const saved = [];
          HTMLAnchorElement.prototype.click = function () {
            const svg = decodeURIComponent(this.href.slice(this.href.indexOf(',') + 1));
            const parsed = new DOMParser().parseFromString(svg, 'image/svg+xml');
            saved.push(parsed.querySelector('parsererror') ? 'malformed' : this.download);
          };
          all('.heading button').forEach(button => button.click());
          const touch = (a, b) =>
              a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 2 && b.top < a.bottom - 2;
          function misplaced(chart) {
            const frame = chart.getBoundingClientRect();
            const texts = all('svg text', chart).map(node => [node.textContent, node.getBoundingClientRect()]);
            return texts.filter(([, box], i) => box.left < frame.left - 1 || box.right > frame.right + 1
                || texts.slice(0, i).some(([, other]) => touch(box, other))).map(([text]) => text);
          }
          const charts = all('nav button').flatMap(button => {
            button.click();
            return all('.chart').map(chart => ({
              title: chart.parentNode.querySelector('h2').textContent,
              misplaced: misplaced(chart),
              marks: all('svg path[fill^="#"], svg path[fill^="rgb"]', chart).length,
              text: all('svg text', chart).map(text => text.textContent).join(' ')}));
          });
          all('#scores th button')[3].click();
          const sorted = column(4).map(Number);
          const filter = document.getElementById('name-filter');
          filter.value = 'SCRIPT';
          filter.dispatchEvent(new Event('input'));
          document.body.dataset.seen = encodeURIComponent(JSON.stringify({
            errors, charts, saved, sorted, filtered: column(1), title: document.title,
            command: document.getElementById('command').textContent,
            shaded: all('#conditions th').filter((heading, i) => all(`#conditions td:nth-child(${i + 1})`)
                .some(cell => cell.style.background)).map(heading => heading.firstChild.firstChild.textContent),
            remarks: document.getElementById('remarks').textContent,
            pictures: all('img').filter(picture => picture.naturalWidth > 0).length,
            players: all('audio').filter(audio => audio.src.includes('base64,UklGR')).length}));
        });
      }
      </script>
      """;

  private Browser() {}

  static JsonNode examine(Path report, Path scratch) throws IOException, InterruptedException {
    Path page = Files.createDirectories(scratch).resolve("report.html");
    String html = Files.readString(report);
    int style = html.indexOf("<style>");
    Files.writeString(page, html.substring(0, style) + READER + html.substring(style));
    List<String> words =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + scratch.resolve("profile"),
                "--window-size=1300,900",
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      words.add(0, "--no-sandbox");
    }
    String browser =
        Programs.find("chromium", "chromium-browser", "google-chrome").getFileName().toString();
    String dom = new String(Programs.run(browser, words.toArray()), UTF_8);
    Matcher seen = Pattern.compile("<body data-seen=\"([^\"]*)\"").matcher(dom);
    assertThat(seen.find()).as("the page's scripts ran to their end").isTrue();
    return new ObjectMapper().readTree(URLDecoder.decode(seen.group(1), UTF_8));
  }
}
