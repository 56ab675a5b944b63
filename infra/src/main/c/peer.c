/*
 * The peers in the speed table: Debian's codec libraries behind the least possible program, so that
 * the libraries are measured and not a tool around them.
 *
 *   peer amr-encode|amr-wb-encode IN OUT MODE DTX
 *   peer amr-decode|amr-wb-decode|gsm-encode|gsm-decode|g729-encode IN OUT
 */
#include <bcg729/encoder.h>
#include <gsm.h>
#include <opencore-amrnb/interf_dec.h>
#include <opencore-amrnb/interf_enc.h>
#include <opencore-amrwb/dec_if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vo-amrwbenc/enc_if.h>

enum { G729_SAMPLES = 80, SAMPLES = 160, WIDE_SAMPLES = 320, GSM_BYTES = 33 };

static const char AMR_MAGIC[] = "#!AMR\n";
static const char AMR_WB_MAGIC[] = "#!AMR-WB\n";
static const size_t AMR_BYTES[16] = {12, 13, 15, 17, 19, 20, 26, 31, 5};
static const size_t AMR_WB_BYTES[16] = {17, 23, 32, 36, 40, 46, 50, 58, 60, 5};

static FILE *in;
static FILE *out;
static short pcm[WIDE_SAMPLES];
static unsigned char frame[64];

static int read_samples(size_t count) { return fread(pcm, sizeof *pcm, count, in) == count; }

static void write_samples(size_t count) { fwrite(pcm, sizeof *pcm, count, out); }

/* Reads a frame of an AMR file, given the bytes that follow the header of each frame type. */
static int read_frame(const size_t *bytes) {
  if (!fread(frame, 1, 1, in)) {
    return 0;
  }
  size_t length = bytes[frame[0] >> 3 & 15];
  return fread(frame + 1, 1, length, in) == length;
}

int main(int argc, char **argv) {
  in = argc > 3 ? fopen(argv[2], "rb") : NULL;
  out = in ? fopen(argv[3], "wb") : NULL;
  if (!out) {
    return 2;
  }
  const char *work = argv[1];
  int mode = argc > 4 ? atoi(argv[4]) : 0;
  int dtx = argc > 5 ? atoi(argv[5]) : 0;
  setvbuf(in, NULL, _IOFBF, 1 << 16);
  setvbuf(out, NULL, _IOFBF, 1 << 16);
  if (!strcmp(work, "amr-encode")) {
    void *encoder = Encoder_Interface_init(dtx);
    fputs(AMR_MAGIC, out);
    while (read_samples(SAMPLES)) {
      fwrite(frame, Encoder_Interface_Encode(encoder, mode, pcm, frame, 0), 1, out);
    }
  } else if (!strcmp(work, "amr-decode")) {
    void *decoder = Decoder_Interface_init();
    fseek(in, strlen(AMR_MAGIC), SEEK_SET);
    while (read_frame(AMR_BYTES)) {
      Decoder_Interface_Decode(decoder, frame, pcm, 0);
      write_samples(SAMPLES);
    }
  } else if (!strcmp(work, "amr-wb-encode")) {
    void *encoder = E_IF_init();
    fputs(AMR_WB_MAGIC, out);
    while (read_samples(WIDE_SAMPLES)) {
      fwrite(frame, E_IF_encode(encoder, mode, pcm, frame, dtx), 1, out);
    }
  } else if (!strcmp(work, "amr-wb-decode")) {
    void *decoder = D_IF_init();
    fseek(in, strlen(AMR_WB_MAGIC), SEEK_SET);
    while (read_frame(AMR_WB_BYTES)) {
      D_IF_decode(decoder, frame, pcm, 0);
      write_samples(WIDE_SAMPLES);
    }
  } else if (!strcmp(work, "gsm-encode")) {
    gsm coder = gsm_create();
    while (read_samples(SAMPLES)) {
      gsm_encode(coder, pcm, frame);
      fwrite(frame, GSM_BYTES, 1, out);
    }
  } else if (!strcmp(work, "gsm-decode")) {
    gsm coder = gsm_create();
    while (fread(frame, GSM_BYTES, 1, in) && gsm_decode(coder, frame, pcm) == 0) {
      write_samples(SAMPLES);
    }
  } else if (!strcmp(work, "g729-encode")) {
    bcg729EncoderChannelContextStruct *encoder = initBcg729EncoderChannel(0);
    uint8_t length;
    while (read_samples(G729_SAMPLES)) {
      bcg729Encoder(encoder, pcm, frame, &length);
      fwrite(frame, length, 1, out);
    }
  } else {
    return 2;
  }
  return fclose(out) != 0;
}
