package io.speechbeam.pipelines.convert;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Warnings;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;

/** The listing for programs. */
final class JsonListing implements Listing {
  private final JsonGenerator json;
  private final boolean withFrames;

  JsonListing(Writer out, boolean withFrames) throws IOException {
    this.json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
    this.withFrames = withFrames;
  }

  @Override
  public void startFile(String name, String format) throws IOException {
    json.writeStartObject();
    json.writeStringField("file", name);
    json.writeStringField("format", format);
    json.writeArrayFieldStart("streams");
  }

  @Override
  public void startStream(int number, AudioStream stream) throws IOException {
    json.writeStartObject();
    json.writeNumberField("stream", number);
    json.writeStringField("id", stream.id());
    json.writeStringField("codec", stream.codec().id());
    json.writeStringField("description", stream.description());
    json.writeNumberField("channels", stream.channels());
    json.writeNumberField("stored_rate", stream.storedRate());
    if (stream.origin().isPresent()) {
      AudioStream.Origin origin = stream.origin().get();
      json.writeStringField("start", origin.start() == null ? null : origin.start().toString());
      json.writeStringField("source", origin.source());
      json.writeStringField("destination", origin.destination());
    }
    if (withFrames) {
      json.writeArrayFieldStart("frames");
    }
  }

  @Override
  public void frame(long index, int channel, Frame frame) throws IOException {
    json.writeStartObject();
    json.writeNumberField("frame", index);
    if (channel > 0) {
      json.writeNumberField("channel", channel);
    }
    json.writeStringField("kind", frame.type().id());
    if (GsmFlags.taf(frame)) {
      json.writeBooleanField("taf", true);
    }
    if (StreamSummary.hasParameters(frame)) {
      if (!StreamSummary.mode(frame).isEmpty()) {
        json.writeStringField("mode", StreamSummary.mode(frame));
      }
      json.writeObjectFieldStart("parameters");
      for (int i = 0; i < frame.size(); i++) {
        json.writeNumberField(frame.layout().name(i), frame.values()[i]);
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  @Override
  public void endStream(StreamSummary summary) throws IOException {
    if (withFrames) {
      json.writeEndArray();
    }
    json.writeNumberField("samples", summary.samples());
    json.writeNumberField("seconds", summary.seconds());
    json.writeNumberField("bits_per_second", summary.bitsPerSecond());
    json.writeNumberField("frame_count", summary.frames());
    counts("kinds", summary.kinds());
    counts("modes", summary.modes());
    json.writeBooleanField("mixes_different_channels", summary.mixesDifferentChannels());
    json.writeEndObject();
  }

  @Override
  public void endFile(Warnings warnings) throws IOException {
    json.writeEndArray();
    json.writeArrayFieldStart("left_out");
    for (Warnings.LeftOut part : warnings.leftOut()) {
      json.writeStartObject();
      json.writeStringField("id", part.stream());
      json.writeNumberField("seconds", part.seconds());
      json.writeStringField("why", part.why());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("warnings");
    for (String warning : warnings.list()) {
      json.writeString(warning);
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private void counts(String field, Map<String, Long> counts) throws IOException {
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, Long> count : counts.entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeEndObject();
  }
}
