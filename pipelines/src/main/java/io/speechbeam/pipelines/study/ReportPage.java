package io.speechbeam.pipelines.study;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the report's template, scripts, chart library and data into one file. */
final class ReportPage {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final Pattern SLOT = Pattern.compile("\\{\\{([a-z.]+)}}");

  private ReportPage() {}

  static void write(String json, OutputStream output) throws IOException {
    String template = resource("report.html");
    Matcher slot = SLOT.matcher(template);
    int written = 0;
    while (slot.find()) {
      output.write(template.substring(written, slot.start()).getBytes(StandardCharsets.UTF_8));
      output.write(content(slot.group(1), json).getBytes(StandardCharsets.UTF_8));
      written = slot.end();
    }
    output.write(template.substring(written).getBytes(StandardCharsets.UTF_8));
  }

  private static String content(String slot, String json) throws IOException {
    return switch (slot) {
      // With no "<" left, no file name can end the script element or open a comment in it.
      case "data" -> json.replace("<", "\\u003c");
      case "echarts" -> resource(ECHARTS + "dist/echarts.min.js");
      case "licences" -> licences().replace("&", "&amp;").replace("<", "&lt;");
      default -> resource(slot);
    };
  }

  private static String licences() throws IOException {
    return String.join(
        "\n",
        resource(ECHARTS + "NOTICE"),
        resource(ECHARTS + "LICENSE"),
        resource(ECHARTS + "licenses/LICENSE-d3"));
  }

  private static String resource(String name) throws IOException {
    try (InputStream stream = ReportPage.class.getResourceAsStream(name)) {
      if (stream == null) {
        throw new FileNotFoundException("the installation lacks the resource " + name);
      }
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
