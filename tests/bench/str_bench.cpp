#include <str$routines.h>
#include <strings.h>

#include <array>
#include <atomic>
#include <cstring>
#include <random>
#include <string>
#include <thread>
#include <vmsrtl/strings.hpp>

#include "bench/comparison.hpp"

namespace vmsrtl::bench {
namespace {

using benchmark::DoNotOptimize;
using benchmark::State;

// Words of lower-case letters with English frequencies, the same in every run.
std::string prose(std::size_t size) {
  constexpr std::string_view letters =
      "eeeeeeeeeeeetttttttttaaaaaaaaoooooooiiiiiiinnnnnnnsssssshhhhhhrrrrrrddddllllcccuuummwwffggyy"
      "ppbvk"
      "                    ";
  std::minstd_rand random{1};
  std::string text(size, ' ');
  for (char& c : text) c = letters[random() % letters.size()];
  return text;
}

// Keeps the compiler from specialising a baseline for a length or a text that it can see.
std::string_view opaque(std::string_view text) {
  DoNotOptimize(text);
  return text;
}

template <class Step>
void repeat(State& state, Step step) {
  for ([[maybe_unused]] auto iteration : state) {
    step();
    benchmark::ClobberMemory();
  }
}

// A long copy's speed depends on how its source and destination happen to be aligned, so both
// sides take their source from each of four offsets in turn.
Comparison copying(std::size_t size, double target) {
  const std::string text = prose(size + 48);
  const auto source_at = [size](std::string_view whole, std::size_t i) {
    return opaque(whole.substr(16 * i, size));
  };
  return {"STR$COPY_DX to a dynamic string, " + std::to_string(size) + " B", "std::string::assign",
          target,
          [=](State& state) {
            const std::array sources{StringView{source_at(text, 0)}, StringView{source_at(text, 1)},
                                     StringView{source_at(text, 2)},
                                     StringView{source_at(text, 3)}};
            DynamicString copy;
            std::size_t turn = 0;
            repeat(state, [&] { str$copy_dx(copy, sources[turn++ % 4]); });
          },
          [=](State& state) {
            const std::array sources{source_at(text, 0), source_at(text, 1), source_at(text, 2),
                                     source_at(text, 3)};
            std::string copy;
            std::size_t turn = 0;
            repeat(state, [&] { copy.assign(sources[turn++ % 4]); });
          }};
}

const Compare copy_16{copying(16, 1.3)};
const Compare copy_256{copying(256, 1.3)};
const Compare copy_4096{copying(4096, 1.15)};

const Compare append{{"STR$APPEND one byte, 60,000 times", "std::string::append", 2.0,
                      [](State& state) {
                        const StringView byte{"x"};
                        repeat(state, [&] {
                          const DynamicString text;
                          for (int i = 0; i < 60000; ++i) str$append(text, byte);
                        });
                      },
                      [](State& state) {
                        const std::string_view byte = opaque("x");
                        repeat(state, [&] {
                          std::string text;
                          for (int i = 0; i < 60000; ++i) text.append(byte);
                          DoNotOptimize(text.data());
                        });
                      }}};

const Compare concat{{"STR$CONCAT 3 x 32 B", "assign and two appends", 1.5,
                      [](State& state) {
                        const std::string text = prose(32);
                        const StringView piece{text};
                        DynamicString joined;
                        repeat(state, [&] { str$concat(joined, &piece, &piece, &piece); });
                      },
                      [](State& state) {
                        const std::string text = prose(32);
                        const std::string_view piece = opaque(text);
                        std::string joined;
                        repeat(state, [&] { joined.assign(piece).append(piece).append(piece); });
                      }}};

const std::string needle = "terminal";
const std::string haystack = prose(4096 - needle.size()) + needle;

const Compare position{
    {"STR$POSITION, 8 B at the end of 4 KB of text", "memmem", 0.4,
     [](State& state) {
       const StringView text{haystack};
       const StringView part{needle};
       repeat(state, [&] { str$position(text, part); });
     },
     [](State& state) {
       repeat(state, [&] {
         DoNotOptimize(::memmem(haystack.data(), haystack.size(), needle.data(), needle.size()));
       });
     }}};

const Compare upcase{{"STR$UPCASE 4 KB", "table loop", 0.1,
                      [](State& state) {
                        const StringView text{haystack};
                        DynamicString upper;
                        repeat(state, [&] { str$upcase(upper, text); });
                      },
                      [](State& state) {
                        std::string upper = haystack;
                        repeat(state, [&] {
                          char* out = upper.data();
                          for (const unsigned char c : haystack)
                            *out++ = static_cast<char>(lib$ab_upcase[c]);
                        });
                      }}};

const std::string padded = prose(39) + 'x' + std::string(40, ' ');

const Compare trim{{"STR$TRIM 40 blanks from 80 B", "loop and assign", 0.3,
                    [](State& state) {
                      const StringView text{padded};
                      DynamicString trimmed;
                      repeat(state, [&] { str$trim(trimmed, text); });
                    },
                    [](State& state) {
                      std::string trimmed;
                      repeat(state, [&] {
                        std::size_t size = padded.size();
                        while (size > 0 && (padded[size - 1] == ' ' || padded[size - 1] == '\t'))
                          --size;
                        trimmed.assign(padded.data(), size);
                      });
                    }}};

const std::string punctuation = ".,;:!?()";
const std::string sentence = prose(4095) + '.';

const Compare in_set{
    {"STR$FIND_FIRST_IN_SET, 8 in 4 KB", "strcspn", 0.8,
     [](State& state) {
       const StringView text{sentence};
       const StringView set{punctuation};
       repeat(state, [&] { str$find_first_in_set(text, set); });
     },
     [](State& state) {
       repeat(state, [&] { DoNotOptimize(std::strcspn(sentence.c_str(), punctuation.c_str())); });
     }}};

std::string shouted() {
  std::string text = haystack;
  str$upcase(StringSpan{text}, StringView{text});
  return text;
}

const Compare blind{
    {"STR$CASE_BLIND_COMPARE 4 KB", "strncasecmp", 1.5,
     [](State& state) {
       const std::string upper = shouted();
       const StringView a{haystack};
       const StringView b{upper};
       repeat(state, [&] { str$case_blind_compare(a, b); });
     },
     [](State& state) {
       const std::string upper = shouted();
       repeat(state,
              [&] { DoNotOptimize(::strncasecmp(haystack.c_str(), upper.c_str(), upper.size())); });
     }}};

void allocate_copy_and_free() {
  const DynamicString copy;
  str$copy_dx(copy, StringView{padded});
}

// Both sides have a second thread busy, because two threads may share one core's execution units.
Loop beside_a_thread(void (*other_work)()) {
  return [other_work](State& state) {
    std::atomic<bool> is_done = false;
    std::thread other{[&] {
      while (!is_done) other_work();
    }};
    repeat(state, allocate_copy_and_free);
    is_done = true;
    other.join();
  };
}

const Compare contention{{"Allocate, copy and free, while another thread does too",
                          "while it uses std::string", 1.2, beside_a_thread(allocate_copy_and_free),
                          beside_a_thread([] { DoNotOptimize(std::string{padded}.data()); })}};

}  // namespace
}  // namespace vmsrtl::bench
