// What each family of routines does when memory runs out.
#include <iledef.h>
#include <jpidef.h>
#include <lbr$routines.h>
#include <lbrdef.h>
#include <libclidef.h>
#include <libdtdef.h>
#include <lnmdef.h>
#include <ots$routines.h>
#include <starlet.h>
#include <str$routines.h>
#include <syidef.h>
#include <vmsrtl/host.h>

#include <filesystem>
#include <fstream>
#include <vmsrtl/strings.hpp>

#include "support/allocation_trials.hpp"
#include "support/checks.h"

namespace {

using S = vmsrtl::StringView;
using std::to_string;

// Too long for the storage that `result` starts with, and for a std::string's own.
const S text{"A text, which is long enough that every copy of it needs memory"};
const S name{"A_NAME_THAT_IS_LONG_ENOUGH_TO_NEED_MEMORY"};
const S digits{"123456789012345678901234567890123456789012345678901234567890"};
const S host{"DEC:.A_LONG_DIRECTORY_NAME.A_NODE_WHOSE_NAME_NEEDS_MEMORY"};
const S table{"LNM$PROCESS"};
const S help_source{"a_help_source_with_a_long_name.hlp"};
const long long date = 45'000'000'000'000'000;
const int zero = 0, one = 1, fifty = 50;
const unsigned short fifty_bytes = 50;

const dsc$descriptor_d empty_string{0, DSC$K_DTYPE_T, DSC$K_CLASS_D, nullptr};

// What the calls write.
dsc$descriptor_d result = empty_string;
unsigned short length = 0;
long long number = 0;
std::array<char, 200> buffer{};
dsc$descriptor_s fixed{buffer.size() - 1, DSC$K_DTYPE_T, DSC$K_CLASS_S, buffer.data()};
unsigned context = 0;
int sign = 0, exponent = 0;

template <class T>
const T* by_reference(const T& value) {
  return &value;
}

std::string text_of(const dsc$descriptor_d& string) {
  return {string.dsc$a_pointer, string.dsc$w_length};
}

std::string outputs() {
  return text_of(result) + '|' + buffer.data() + '|' + to_string(length) + '|' + to_string(number);
}

void nothing() {}

std::array<ILE3, 2> item(unsigned short code) {
  return {{{buffer.size() - 1, code, buffer.data(), &length}, {}}};
}

unsigned succeed() { return SS$_NORMAL; }

// Logical names, symbols and messages

void define_names() {
  sys$crelog(2, name, digits);
  lib$set_symbol(name, digits);
}

void inherit_name() { ::setenv("A_NAME_THAT_IS_LONG_ENOUGH_TO_NEED_MEMORY", "from the shell", 1); }

std::string definitions() {
  auto logical = empty_string;
  auto symbol = empty_string;
  lib$get_logical(name, &logical);
  lib$get_symbol(name, &symbol);
  return text_of(logical) + '|' + text_of(symbol);
}

const unsigned message_vector[] = {1, SS$_NORMAL};

// Memory

unsigned zone = 0;
std::array<char*, 40> blocks{};
char* block = nullptr;

void create_zone() { lib$create_vm_zone(&zone); }

template <int size>
void get_blocks() {
  for (char*& each : blocks) lib$get_vm(by_reference(size), &each, &zone);
}

// That uses up any record that was spare.
template <int size>
void leave_a_gap() {
  get_blocks<size>();
  lib$free_vm(nullptr, &blocks[3]);
}

void get_blocks_in_zone() {
  create_zone();
  get_blocks<400>();
}

// The zone can then give a block of 16,000 bytes without growing only if it loses none of these.
void fragment_zone() {
  get_blocks_in_zone();
  for (const std::size_t first : {0, 1}) {
    for (std::size_t i = first; i < blocks.size(); i += 2) lib$free_vm(nullptr, &blocks[i], &zone);
  }
}

// The next block that is freed makes the thread give some back to the zone.
void fill_thread_cache() {
  get_blocks<24>();
  for (std::size_t i = 1; i <= 16; ++i) lib$free_vm(by_reference(24), &blocks[i]);
}

void get_pages() { lib$get_vm_page(&fifty, blocks.data()); }

std::string statistics(std::initializer_list<int> codes) {
  std::string values = block == nullptr ? "no block" : "a block";
  for (const int code : codes) {
    unsigned value = 0;
    lib$stat_vm(&code, &value);
    values += ' ' + to_string(value);
  }
  return values;
}

std::string block_counts() { return statistics({1, 2, 3}); }
std::string page_counts() { return statistics({5, 6, 7}); }

// Help

unsigned library = 0;
std::array<unsigned, 2> rfa{};

void start_librarian() { lbr$ini_control(&library, by_reference(LBR$C_READ)); }

void open_library() {
  start_librarian();
  lbr$open(&library, help_source);
}

void find_module() {
  open_library();
  lbr$lookup_key(&library, S{"TOPIC"}, rfa.data());
}

// Signals

unsigned continues() { return SS$_CONTINUE; }

unsigned copy_after_a_signal() {
  lib$establish(continues);
  lib$signal(SS$_ABORT);
  return lib$scopy_dxdx(text, &result);
}

[[gnu::noinline]] unsigned copy_or_unwind() {
  lib$establish(lib$sig_to_ret);
  return str$copy_dx(&result, text);
}

unsigned copy_with_signals_returned() {
  const unsigned status = copy_or_unwind();
  return status == STR$_INSVIRMEM ? LIB$_INSVIRMEM : status;
}

#define CALL_WITH(prepare, describe, ...)                                     \
  {                                                                           \
#__VA_ARGS__, []() -> unsigned { return __VA_ARGS__; }, prepare, describe \
  }
#define CALL_AFTER(prepare, ...)                                             \
  {                                                                          \
#__VA_ARGS__, []() -> unsigned { return __VA_ARGS__; }, prepare, outputs \
  }
#define CALL(...)                                                            \
  {                                                                          \
#__VA_ARGS__, []() -> unsigned { return __VA_ARGS__; }, nothing, outputs \
  }

const vmsrtl::test::Call calls[] = {
    CALL(lib$scopy_dxdx(text, &result)),
    CALL(lib$scopy_r_dx(&fifty_bytes, buffer.data(), &result)),
    CALL_WITH(
        nothing, [] { return to_string(result.dsc$w_length); },
        lib$sget1_dd(&fifty_bytes, &result)),
    CALL(lib$cvt_dx_dx(text, &result, &length)),
    CALL(lib$trim_filespec(name, &result, &fifty_bytes, &length)),
    CALL_AFTER([] { lib$put_common(text); }, lib$get_common(&result, &length)),
    CALL(ots$scopy_dxdx(text, &result) + 1),
    CALL(ots$scopy_r_dx(50, buffer.data(), &result) + 1),
    CALL(str$copy_dx(&result, text)),
    CALL(str$copy_r(&result, &fifty_bytes, buffer.data())),
    CALL_WITH(
        nothing, [] { return to_string(result.dsc$w_length); }, str$get1_dx(&fifty_bytes, &result)),
    CALL(str$append(&result, text)),
    CALL(str$prefix(&result, text)),
    CALL(str$concat(&result, text, &result, name)),
    CALL(str$dupl_char(&result, &fifty, "x")),
    CALL(str$trim(&result, text, &length)),
    CALL(str$upcase(&result, text)),
    CALL(str$translate(&result, text, S{"AB"}, S{"ab"})),
    CALL(str$left(&result, text, &fifty)),
    CALL(str$right(&result, text, &one)),
    CALL(str$pos_extr(&result, text, &one, &fifty)),
    CALL(str$len_extr(&result, text, &one, &fifty)),
    CALL(str$replace(&result, &result, &one, &one, text)),
    CALL(str$element(&result, &one, S{","}, text)),
    CALL(str$add(&zero, &zero, digits, &zero, &one, digits, &sign, &exponent, &result)),
    CALL(str$mul(&zero, &zero, digits, &zero, &one, digits, &sign, &exponent, &result)),
    CALL(str$divide(&zero, &zero, digits, &zero, &one, S{"7"}, &fifty, &one, &sign, &exponent,
                    &result)),
    CALL(str$recip(&zero, &zero, digits, &zero, &zero, S{"50"}, &sign, &exponent, &result)),
    CALL(str$round(&fifty, &zero, &zero, &zero, digits, &sign, &exponent, &result)),

    CALL(lib$get_hostname(&result, &length)),
    CALL(lib$get_hostname(&result, &length, 1)),
    CALL_AFTER([] { vmsrtl_host_select("zos:site"); }, lib$get_hostname(&result, &length)),
    CALL_AFTER([] { vmsrtl_host_select("ibmi:i"); }, lib$get_hostname(&result, &length)),
    CALL(lib$expand_nodename(name, &result, &length)),
    CALL(lib$compress_nodename(host, &result, &length)),
    CALL(lib$build_nodespec(host, &result, nullptr, nullptr, &length)),
    CALL(lib$fit_nodename(host, &result, &fifty_bytes, &length)),
    CALL(lib$compare_nodename(host, name, &number)),
    CALL(vmsrtl_host_explain(&result)),
    CALL_WITH(
        nothing, [] { return to_string(lib$get_hostname(&fixed)) + buffer.data(); },
        vmsrtl_host_select("fixed:ANOTHER_NODE_WITH_A_LONG_NAME")),

    CALL(lib$sys_fao(S{"!AS !50<!UL!> !%D"}, &length, &result, text, 5, &date)),
    CALL(sys$fao(S{"!AS !50<!UL!> !%D"}, &length, &fixed, text, 5, &date)),
    CALL(lib$sys_getmsg(by_reference(SS$_ACCVIO), &length, &result)),
    CALL(sys$getmsg(SS$_ACCVIO, &length, &fixed, 15)),
    CALL(sys$putmsg(message_vector)),
    CALL(lib$put_output(text)),
    CALL(copy_after_a_signal()),
    CALL(copy_with_signals_returned()),

    CALL_WITH(nothing, definitions, lib$set_logical(name, text)),
    CALL_WITH(define_names, definitions,
              lib$set_logical(name, text, table, by_reference(LNM$M_NO_ALIAS))),
    CALL_WITH(define_names, definitions, sys$crelog(2, name, text)),
    CALL_WITH(define_names, definitions, sys$dellnm(table, name)),
    CALL_WITH(inherit_name, definitions, lib$delete_logical(name)),
    CALL_AFTER(define_names, lib$get_logical(name, &result, &length)),
    CALL_AFTER(inherit_name, lib$sys_trnlog(name, &length, &result)),
    CALL(sys$trnlnm(nullptr, S{"LNM$SYSTEM"}, S{"SYS$NODE"}, nullptr, item(LNM$_STRING).data())),
    CALL_WITH(nothing, definitions, lib$set_symbol(name, text)),
    CALL_WITH(define_names, definitions, lib$set_symbol(name, text)),
    CALL_WITH(inherit_name, definitions,
              lib$delete_symbol(name, by_reference(LIB$K_CLI_GLOBAL_SYM))),
    CALL_AFTER(define_names, lib$get_symbol(name, &result, &length)),

    CALL(sys$asctim(&length, &fixed, &date)),
    CALL(lib$sys_asctim(&length, &result, &date)),
    CALL(lib$format_date_time(&result, &date, &context)),
    CALL(lib$convert_date_string(S{"12-JAN-1999 10:11:12.13"}, &number)),
    CALL(lib$get_date_format(&result)),
    CALL(lib$init_date_time_context(&context, by_reference(LIB$K_OUTPUT_FORMAT),
                                    S{"|!WAU, !DD !MAU !Y4|!H04:!M0|"})),
    CALL(lib$init_timer(&context)),

    CALL(lib$getsyi(by_reference(SYI$_DECNET_FULLNAME), nullptr, &result, &length)),
    CALL(sys$getjpiw(0, nullptr, nullptr, item(JPI$_IMAGNAME).data())),

    CALL(lib$find_file(S{"*.HLP"}, &result, &context)),
    CALL(lib$find_file(S{"[.SITE...]LOAD*"}, &result, &context)),

    CALL_WITH(nothing, block_counts, lib$get_vm(&fifty, &block)),
    CALL_WITH(nothing, block_counts, lib$get_vm_64(by_reference(50LL), &block)),
    CALL_WITH(get_blocks<20'000>, block_counts, lib$get_vm(by_reference(20'000), &block)),
    CALL_WITH(create_zone, page_counts, lib$get_vm_page(&fifty, &block)),
    CALL_WITH(get_blocks<300'000>, page_counts, lib$get_vm(by_reference(300'000), &block)),
    CALL_WITH(leave_a_gap<300'000>, page_counts, lib$free_vm(nullptr, &blocks[1])),
    CALL_WITH(leave_a_gap<40'000>, block_counts, lib$free_vm(nullptr, &blocks[1])),
    CALL_WITH(get_blocks<40'000>, block_counts,
              lib$free_vm(by_reference(20'000), by_reference(blocks[1] + 800))),
    CALL_WITH(fill_thread_cache, block_counts, lib$free_vm(by_reference(24), blocks.data())),
    CALL_WITH(get_pages, page_counts, lib$free_vm_page(&one, by_reference(blocks[0] + 512))),
    CALL_WITH(
        nothing, [] { return statistics({7}) + to_string(zone != 0); },
        lib$create_vm_zone(&zone, nullptr, nullptr, nullptr, nullptr, &fifty)),
    CALL_WITH(fragment_zone, page_counts, lib$get_vm(by_reference(16'000), &block, &zone)),
    CALL_WITH(get_blocks_in_zone, block_counts, lib$reset_vm_zone(&zone)),
    CALL_AFTER(create_zone, lib$show_vm_zone(&zone, by_reference(3), succeed)),

    CALL(lbr$ini_control(&library, by_reference(LBR$C_READ))),
    CALL_AFTER(start_librarian,
               lbr$open(&library, help_source, nullptr, nullptr, nullptr, &result)),
    CALL_AFTER(open_library, lbr$lookup_key(&library, S{"TOPIC"}, rfa.data())),
    CALL_AFTER(find_module, lbr$get_record(&library, &result)),
    CALL_AFTER(open_library, lbr$get_index(&library, &one, succeed)),
    CALL_AFTER(open_library, lbr$get_help(&library, nullptr, succeed, nullptr, S{"TOPIC"})),
    CALL(lbr$output_help(succeed, nullptr, S{"TOPIC SUB"}, help_source, &zero)),
};

void an_unhandled_lack_of_memory_is_printed() {
  if (::fork() == 0) {
    CHECK(std::freopen("errors", "w", stderr) != nullptr);
    vmsrtl::test::heap.shortage = {1, true};
    str$copy_dx(&result, text);
    ::_exit(0);
  }
  int status = 0;
  ::wait(&status);
  CHECK(WIFEXITED(status) && WEXITSTATUS(status) == 4);
  std::string first_word;
  std::ifstream{"errors"} >> first_word;
  CHECK(first_word == "%STR-F-INSVIRMEM,");
}

void write_files() {
  std::ofstream{"a_help_source_with_a_long_name.hlp"}
      << "1 TOPIC and enough other words to need memory\n Text\n2 SUB\n More\n";
  std::filesystem::create_directories("site/SYS1.PARMLIB");
  std::ofstream{"site/SYS1.PARMLIB/LOAD00"} << "";
  std::filesystem::create_directory("i");
  std::ofstream{"i/site.toml"} << "host = 'a-host-with-a-long-name'\n";
  std::ofstream{"site/TCPIP.TCPIP.DATA"} << "HOSTNAME a-host-with-a-long-name\n";
}

}  // namespace

int main() {
  if (!malloc_is_replaced) {
    std::puts("skipped: the sanitizer has its own malloc");
    return 77;
  }
  if (std::getenv("VMSRTL_TEST_EMULATED") != nullptr) {
    std::puts("skipped: under qemu its thousands of processes take minutes");
    return 77;
  }
  std::string folder = std::filesystem::temp_directory_path() / "vmsrtl-test-XXXXXX";
  if (::mkdtemp(folder.data()) == nullptr || ::chdir(folder.c_str()) != 0) return 1;
  write_files();
  CHECK(std::freopen("/dev/null", "w", stdout) != nullptr);
  ::setenv("VMSRTL_HOST", "fixed:DEC:.A_LONG_DIRECTORY_NAME.A_NODE_WHOSE_NAME_NEEDS_MEMORY", 1);
  lib$scopy_dxdx(S{"old"}, &result);

  for (const vmsrtl::test::Call& call : calls) CHECK(vmsrtl::test::AllocationTrials{call}.pass());
  an_unhandled_lack_of_memory_is_printed();
  std::filesystem::remove_all(folder);
  return checks_failed != 0;
}
