// The changes that the rest of the rewriting asks of each unit's specification part.
#include <algorithm>

#include "rtl/text/format.hpp"
#include "tools/vmsfortran/passes.hpp"
#include "tools/vmsfortran/types.hpp"

namespace vmsrtl::vmsfortran {
namespace {

constexpr std::size_t logical_length = std::string_view{"LOGICAL"}.size();

void rewrite(const Declaration& declaration) {
  Statement& statement = *declaration.statement;
  const bool gives_type = declaration.type.end != 0;
  const Span keyword{declaration.type.begin, declaration.type.begin + logical_length};
  const std::vector<Symbol*>& symbols = declaration.symbols;
  const auto is_retyped = [&](const Symbol* symbol) {
    return gives_type && symbol->becomes_integer;
  };
  if (std::all_of(symbols.begin(), symbols.end(), is_retyped) && !symbols.empty() &&
      !symbols[0]->loses_type) {
    statement.replace(keyword, "INTEGER");
    return;
  }

  std::vector<bool> is_unwanted;
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    const bool is_dropped = symbols[i]->is_from_library() || (gives_type && symbols[i]->loses_type);
    is_unwanted.push_back(is_dropped || is_retyped(symbols[i]));
    if (is_dropped || !is_retyped(symbols[i])) continue;
    statement.epilogue.push_back(
        format("INTEGER{} {}", statement.text_of({keyword.end, declaration.entities[0].begin}),
               statement.text_of(declaration.entities[i])));
  }
  const auto count =
      static_cast<std::size_t>(std::count(is_unwanted.begin(), is_unwanted.end(), true));
  if (count == symbols.size()) {
    statement.erase(statement.whole());
  } else if (count > 0) {
    statement.erase_members(declaration.entities, is_unwanted);
  }
}

void add_use(std::vector<std::string>& statements, std::string_view module,
             const std::set<std::string_view>& names) {
  if (names.empty()) return;
  std::string& text = statements.emplace_back(format("USE {}, ONLY:", module));
  for (const std::string_view name : names) text.append(" ").append(name).append(",");
  text.pop_back();
}

void add_to(Unit& unit, const Options& options) {
  const auto after = [&](Statement* statement) -> std::vector<std::string>& {
    return statement != nullptr ? statement->epilogue : unit.first->prologue;
  };
  std::vector<std::string> uses;
  add_use(uses, "VMSRTL", unit.library_names);
  add_use(uses, "VMSRTL_LEGACY", unit.support_names);
  // -fno-automatic would also keep allocatable arrays, and so break standard programs.
  if (unit.is_static && !unit.saves_all && options.has_static_locals)
    unit.added_declarations.insert("SAVE");
  std::vector<std::string>& later = after(unit.last_implicit);
  later.insert(later.begin(), unit.added_declarations.begin(), unit.added_declarations.end());
  after(unit.header).insert(after(unit.header).begin(), uses.begin(), uses.end());
}

}  // namespace

void rewrite_declarations(Program& program) {
  for (const Declaration& declaration : program.declarations) rewrite(declaration);
  for (const Symbol& symbol : program.symbols) {
    if (symbol.becomes_integer && !symbol.is_typed) {
      symbol.unit->added_declarations.insert(
          format("{} {}", spelling_of(symbol.type()), symbol.name));
    }
  }
  for (Step& step : program.steps) {
    if (step.hoisted_before == nullptr) continue;
    step.hoisted_before->prologue.push_back(step.statement.text_of(step.statement.whole()));
    step.statement.erase(step.statement.whole());
  }
  for (Unit& unit : program.units) add_to(unit, program.options);
}

}  // namespace vmsrtl::vmsfortran
