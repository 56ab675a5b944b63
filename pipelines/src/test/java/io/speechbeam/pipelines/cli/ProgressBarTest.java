package io.speechbeam.pipelines.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void lineHasFilesHoursSpeedAndTimeLeft() {
    ProgressBar.Progress quarter = new ProgressBar.Progress(1200, 4000, 10L * 3600 * 8000, 0.25);

    assertThat(ProgressBar.line(quarter, 30))
        .isEqualTo("[#####...............] 1,200/4,000 files  10.00 h  1,200x  1:30 left");
  }
}
