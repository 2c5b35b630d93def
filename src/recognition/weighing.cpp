#include "recognition/weighing.hpp"

#include "recognition/profile/waiting.hpp"

#include <map>

namespace trihedra {
namespace {

constexpr std::size_t max_hypotheses_placed = 8;
/// A closed profile without its pull, and each of its pieces, whose fit is not judged until the pull gives its plane.
constexpr double waiting_cost = 3;
constexpr double waiting_piece_cost = 0.7;
/// Of a shorthand whose ink runs on into other ink, and so is part of something that is not finished.
constexpr double unfinished_cost = 12;
constexpr double running_piece_cost = 4; ///< on top, for each further piece of that ink
/// By which a template stays behind the extrusion of a profile that accounts for the same ink.
constexpr double template_lag = 2;
/// Of the latest outlines, so many are tried as the last loop of a profile that waits.
constexpr std::size_t max_profiles_waiting = 3;

/// How many fresh pieces follow on from those given, at the first place where any do.
std::ptrdiff_t count_running_on(const Drawing& drawing, const std::vector<std::size_t>& pieces, int first_fresh) {
    const auto is_other = [&](const Link& link) {
        return drawing.pieces[link.piece].strokes.back() >= first_fresh &&
               !std::ranges::binary_search(pieces, link.piece);
    };
    for (const std::size_t piece : pieces) {
        if (const auto count =
                drawing.pieces[piece].closed ? 0 : std::ranges::count_if(chain_through(drawing, piece, {}), is_other)) {
            return count;
        }
    }
    return 0;
}

/// A box is what four square lines are called, not a rival that may swallow the detail of a profile. So a shape that
/// has only the ink of a profile and its pull to go by ranks behind the reading of that profile in its own plane.
void rank_templates_behind_profiles(std::vector<Weighed>& weighed) {
    const auto profile =
        std::ranges::find_if(weighed, [](const Weighed& w) { return !w.hypothesis->profile_pieces.empty(); });
    if (profile == weighed.end()) {
        return;
    }
    const std::vector<std::size_t>& own = profile->hypothesis->profile_pieces;
    const auto is_beyond = [&](std::size_t piece) { return std::ranges::count(own, piece) == 0; };
    for (Weighed& rival : std::span(weighed.begin(), profile)) {
        const std::vector<std::size_t>& pieces = rival.account.pieces;
        if (rival.hypothesis->judged.empty() && std::ranges::count_if(pieces, is_beyond) <= 1 &&
            std::ranges::includes(profile->account.pieces, pieces)) {
            rival.account.score = profile->account.score - template_lag;
        }
    }
    std::ranges::stable_sort(weighed, std::greater(), [](const Weighed& w) { return w.account.score; });
}

void add_waiting_profiles(const Evidence& evidence, std::vector<Weighed>& weighed) {
    const Drawing& drawing = evidence.drawing;
    const Context& context = evidence.context;
    std::vector<const Outline*> latest;
    std::ranges::transform(evidence.outlines, std::back_inserter(latest),
                           [](const Outline& outline) { return &outline; });
    std::ranges::stable_sort(latest, std::greater(), [](const Outline* outline) {
        return std::pair(outline->whole, outline->whole ? latest_piece(outline->chain) : 0);
    });
    std::vector<std::size_t> taken;
    for (const Outline* outline : std::span(latest).first(std::min(latest.size(), max_profiles_waiting))) {
        const auto is_taken = [&](const Link& link) { return std::ranges::binary_search(taken, link.piece); };
        if (drawing.pieces[latest_piece(outline->chain)].strokes.back() < evidence.first_fresh ||
            std::ranges::all_of(outline->chain, is_taken)) {
            continue;
        }
        const std::optional<WaitingProfile> profile = waiting_profile(evidence, *outline);
        if (!profile) {
            continue;
        }
        const bool apart =
            context.part.solids > 0 && !context.datum && !surface_under(outline->centre, drawing, context.part);
        Account account{-waiting_cost - outline->cost - (apart ? separate_body_cost / 2 : 0), profile->layout.pieces};
        std::ranges::sort(account.pieces);
        for (const std::size_t piece : account.pieces) {
            account.score += (piece_reward - waiting_piece_cost) * drawing.pieces[piece].weight;
        }
        taken = account.pieces;
        if (std::vector<int> strokes = strokes_of(drawing, taken); !strokes.empty()) {
            account.score = std::max(account.score, waiting_piece_cost);
            weighed.push_back(
                {nullptr, std::move(account), std::move(strokes), profile->section(), profile->layout.wobble});
        }
    }
}

} // namespace

std::vector<int> strokes_of(const Drawing& drawing, std::span<const std::size_t> pieces) {
    std::map<int, double> balance;
    for (std::size_t i = 0; i < drawing.pieces.size(); ++i) {
        for (const int stroke : drawing.pieces[i].strokes) {
            balance[stroke] += (std::ranges::binary_search(pieces, i) ? 1 : -1) * drawing.pieces[i].length;
        }
    }
    std::vector<int> strokes;
    for (const auto& [stroke, explained] : balance) {
        if (explained > 0) {
            strokes.push_back(stroke);
        }
    }
    return strokes;
}

std::vector<Weighed> weigh(const Evidence& evidence, const Hypotheses& hypotheses) {
    const int first_fresh = evidence.first_fresh;
    const Drawing& drawing = evidence.drawing;
    std::vector<Weighed> weighed;
    const auto offer = [&](const Hypothesis* hypothesis, Account account) {
        std::vector<int> strokes = strokes_of(drawing, account.pieces);
        if (account.score > 0 && !strokes.empty() && strokes.back() >= first_fresh) {
            weighed.push_back({hypothesis, std::move(account), std::move(strokes)});
        }
    };
    for (const Hypothesis& hypothesis : hypotheses) {
        Account account = account_for(drawing, hypothesis);
        if (const auto count = hypothesis.provisional && account.score > 0
                                   ? count_running_on(drawing, account.pieces, first_fresh)
                                   : 0) {
            account.score -= unfinished_cost + running_piece_cost * static_cast<double>(count - 1);
        }
        offer(&hypothesis, std::move(account));
    }
    std::ranges::stable_sort(weighed, std::greater(), [](const Weighed& w) { return w.account.score; });
    rank_templates_behind_profiles(weighed);
    weighed.resize(std::min(weighed.size(), max_hypotheses_placed));

    add_waiting_profiles(evidence, weighed);
    return weighed;
}

} // namespace trihedra
