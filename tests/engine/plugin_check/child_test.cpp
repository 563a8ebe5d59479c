#include "plugin_check/child.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <functional>
#include <string>

#include "support/catch.hpp"
#include "support/errors.hpp"

namespace srmab::test {
namespace {

using End = ChildResult::End;

ChildResult result_of_ending(const std::function<void()>& ending, double seconds = 60) {
  return run_in_child(seconds, [&] {
    ending();
    return "it returned";
  });
}

}  // namespace

TEST_CASE("a child returns a long answer, and changes nothing in its parent", "[plugin_check]") {
  std::string text(1 << 20, 'a');
  const ChildResult result = run_in_child(60, [&] { return text += "b"; });
  CHECK(result.end == End::returned);
  CHECK(text.size() == 1 << 20);
  CHECK((result.text == text + "b"));
}

TEST_CASE("bad input in a child is a refusal, and any other exception a failure",
          "[plugin_check]") {
  const ChildResult refused = result_of_ending([] { throw BadInput("too many"); }),
                    failed = result_of_ending([] { throw Failure("broken"); });
  CHECK(refused.end == End::refused);
  CHECK(refused.text == "too many");
  CHECK(failed.end == End::failed);
  CHECK(failed.text == "broken");
}

TEST_CASE("a child that exits or is killed has failed, even with status 0", "[plugin_check]") {
  const ChildResult exited = result_of_ending([] { _exit(0); });
  const ChildResult killed = result_of_ending([] { std::raise(SIGKILL); });
  const ChildResult reported = result_of_ending([] {
    std::fputs("error: first\nerror: last\n", stderr);
    _exit(exit_bad_input);
  });
  for (const End end : {exited.end, killed.end, reported.end}) CHECK(end == End::failed);
  CHECK(exited.text == "it ended the process, with status 0");
  CHECK(killed.text == "it crashed: Killed");
  CHECK(reported.text == "last");
}

TEST_CASE("a child that outlasts its time limit has hung", "[plugin_check]") {
  CHECK(result_of_ending([] { sleep(30); }, 0.05).end == End::hung);
}

}  // namespace srmab::test
