//! Runs the searches by turns, and hands what they find to the kernel.

use crate::claims::ClaimSearch;
use crate::claims::automatic;
use crate::claims::positions::{PositionSearch, Trouble};
use crate::claims::{laws, linear_forms};
use crate::induction::claims::stuck_case;
use crate::productivity::ProductivitySearch;
use crate::productivity::data::DataSearch;
use crate::verdicts::VerdictSearch;
use crate::verdicts::extension::{self, Extension};
use crate::verdicts::named;
use crate::verdicts::undefined::{self, Doubt};
use std::time::Duration;
use wellspring_kernel::claims::automatic::Closure;
use wellspring_kernel::figures::substitution::Substitution;
use wellspring_kernel::induction::Path;
use wellspring_kernel::proof::{Argument, Generation};
use wellspring_kernel::{Flaw, Knowledge};
use wellspring_rewriting::{Budget, Symbol, Term, Termination};
use wellspring_spec::Spec;

/// The checker may go on this long after the search's time is up.
const TIME_TO_CHECK: Duration = Duration::from_secs(2);
const TIME_FOR_LAWS: Duration = Duration::from_millis(100);
const TIME_FOR_STUCK_CASES: Duration = Duration::from_millis(100);
const TIME_FOR_EXTENSIONS: Duration = Duration::from_millis(200);

/// What is known, and how the search for the rest went.
pub struct Inquiry {
    pub knowledge: Knowledge,
    pub data: Question,
    /// The first data functions that are not shown to terminate, with what the termination prover made of them.
    pub data_in_doubt: Option<(Vec<Symbol>, Option<Termination>)>,
    /// The first sequence whose terms are not all shown to have a value.
    pub sequence_in_doubt: Option<Doubt>,
    pub verdict: Question,
    pub productivity: Question,
    pub claims: Vec<Question>,
    pub statements: Vec<(Question, Option<Trouble>)>,
    /// The symbols that are not known to be total.
    pub suspects: Vec<Symbol>,
    /// By the index of the claim.
    pub extensions: Vec<(usize, Extension)>,
    /// For an open claim, by its index, a case that induction could not close.
    pub stuck_cases: Vec<(usize, Path)>,
    /// The functions whose recursion kept an induction from showing that a stream is productive.
    pub unbounded_recursions: Vec<Symbol>,
}

/// Why a question has no answer, if it has none.
#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    Answered,
    OutOfIdeas,
    OutOfTime,
    Rejected(Flaw),
}

/// Is told the name of each method as it starts.
pub type Progress<'p> = &'p mut dyn FnMut(&str);

impl Inquiry {
    /// Asks every question.
    pub fn all(
        spec: &Spec,
        statements: &[wellspring_automata::Question<Term>],
        budget: &Budget,
        progress: Progress,
    ) -> Self {
        let mut inquiry = Self::new(spec, budget);
        let mut data = DataSearch::default();
        let mut verdict = VerdictSearch::new(spec);
        let mut productivity = ProductivitySearch::default();
        let mut claims = Vec::from_iter(spec.claims().iter().map(|_| ClaimSearch::default()));
        let mut positions = Vec::from_iter(statements.iter().map(|_| PositionSearch::default()));
        statements.iter().for_each(|statement| inquiry.knowledge.ask(statement.clone()));
        inquiry.statements = vec![(Question::OutOfTime, None); statements.len()];
        let mut is_first = true;
        while inquiry.is_out_of_time() && !budget.is_spent() {
            if inquiry.data == Question::OutOfTime {
                progress("measures for the data functions");
            }
            if inquiry.data_round(&mut data, budget) {
                productivity = ProductivitySearch::default();
            }
            productivity.round(&mut inquiry.knowledge, budget, checking);
            inquiry.productivity = Question::open(productivity.has_more());
            if inquiry.data == Question::Answered {
                inquiry.models_round(&mut verdict, &mut claims, budget, progress);
            }
            inquiry.positions_round(&mut positions, budget, progress);
            let is_well_defined = inquiry.knowledge.verdict().is_some_and(|(_, models)| models.known().len() == 1);
            if is_first && !is_well_defined {
                named::search(&mut inquiry.knowledge, budget, checking);
            }
            is_first = false;
        }
        inquiry.finish(&verdict);
        if let Some(obs) = verdict.obs() {
            _ = inquiry.knowledge.learn_obs(obs.clone());
        }
        inquiry.unbounded_recursions = productivity.unbounded_recursions;
        inquiry.find_extensions();
        inquiry.find_stuck_cases();
        linear_forms::search(&mut inquiry.knowledge, &Budget::new(TIME_FOR_LAWS), checking);
        laws::search(&mut inquiry.knowledge, &Budget::new(TIME_FOR_LAWS), checking);
        inquiry
    }

    /// Asks only for the models.
    pub fn models(spec: &Spec, budget: &Budget) -> Self {
        let mut inquiry = Self::new(spec, budget);
        let mut data = DataSearch::default();
        let mut verdict = VerdictSearch::new(spec);
        while inquiry.data == Question::OutOfTime && !budget.is_spent() {
            inquiry.data_round(&mut data, budget);
        }
        if inquiry.data == Question::Answered && inquiry.verdict == Question::OutOfTime {
            let argument = verdict.run(budget, &mut |_| {});
            inquiry.take_verdict(argument, &verdict);
            inquiry.finish(&verdict);
        }
        inquiry
    }

    /// Asks only what is productive, and only once.
    pub fn productivity(spec: &Spec, budget: &Budget) -> Knowledge {
        let mut inquiry = Self::new(spec, budget);
        inquiry.data_round(&mut DataSearch::default(), budget);
        ProductivitySearch::default().round(&mut inquiry.knowledge, budget, checking);
        inquiry.knowledge
    }

    /// Asks only for the automaton of a stream.
    pub fn automaton(spec: &Spec, stream: &Term, budget: &Budget) -> Result<Knowledge, Trouble> {
        let mut inquiry = Self::new(spec, budget);
        inquiry.data_round(&mut DataSearch::default(), budget);
        let found =
            automatic::search(spec, std::slice::from_ref(stream), None, usize::MAX, budget).map(|(proof, _)| proof);
        let trouble = |obstacle| {
            if budget.is_spent() {
                Trouble::Formula(Flaw::OutOfTime)
            } else {
                Trouble::Stream(stream.clone(), obstacle)
            }
        };
        inquiry.knowledge.learn_automata(found.map_err(trouble)?, &checking()).map_err(Trouble::Formula)?;
        Ok(inquiry.knowledge)
    }

    /// Asks only for the substitution that makes a stream. The text's own is preferred, and else an automaton gives one.
    pub fn substitution(spec: &Spec, stream: &Term, budget: &Budget) -> Result<(Generation, Substitution), Trouble> {
        let checked = |knowledge: &Knowledge, proof: Generation| {
            knowledge.substitution(&proof, &checking()).map(|own| (proof, own))
        };
        let mut inquiry = Self::new(spec, budget);
        inquiry.data_round(&mut DataSearch::default(), budget);
        let closure =
            Closure::new(spec, std::slice::from_ref(stream)).ok().filter(|own| is_chain(&own.spec, &own.constants));
        let is_unique = closure.and_then(|closure| automatic::uniqueness(&closure.spec, budget));
        match is_unique.map(|is_unique| checked(&inquiry.knowledge, Generation::Equations(stream.clone(), is_unique))) {
            Some(Ok(found)) => Ok(found),
            _ => checked(&Self::automaton(spec, stream, budget)?, Generation::Automaton(stream.clone(), 0))
                .map_err(Trouble::Formula),
        }
    }

    /// Whether some question is open for which more time might help.
    pub fn is_out_of_time(&self) -> bool {
        let mut questions = vec![self.data, self.productivity];
        // These wait for the data functions.
        if self.data == Question::Answered {
            questions.push(self.verdict);
            questions.extend(&self.claims);
        }
        questions.extend(self.statements.iter().map(|(question, _)| question));
        questions.contains(&Question::OutOfTime)
    }

    /// All else waits for the sequences, so those are settled first.
    fn new(spec: &Spec, budget: &Budget) -> Self {
        let mut knowledge = Knowledge::new(spec);
        let sequence_in_doubt = undefined::search(&mut knowledge, budget, checking);
        let about_models = match knowledge.verdict() {
            Some(_) => Question::Answered,
            None => Question::open(knowledge.open_sequences().is_empty() || budget.is_spent()),
        };
        Self {
            sequence_in_doubt,
            data: if knowledge.open_data().is_empty() { Question::Answered } else { Question::OutOfTime },
            knowledge,
            data_in_doubt: None,
            verdict: about_models,
            productivity: Question::OutOfTime,
            claims: vec![about_models; spec.claims().len()],
            statements: Vec::new(),
            suspects: Vec::new(),
            extensions: Vec::new(),
            stuck_cases: Vec::new(),
            unbounded_recursions: Vec::new(),
        }
    }

    /// Returns whether more is known now.
    fn data_round(&mut self, search: &mut DataSearch, budget: &Budget) -> bool {
        let knows_more = self.data == Question::OutOfTime && search.round(&mut self.knowledge, budget, checking);
        self.data =
            if self.knowledge.open_data().is_empty() { Question::Answered } else { Question::open(search.has_more()) };
        self.data_in_doubt.clone_from(&search.doubt);
        knows_more
    }

    /// The verdict, the claims, and only then a better proof of the verdict.
    fn models_round(
        &mut self,
        verdict: &mut VerdictSearch,
        claims: &mut [ClaimSearch],
        budget: &Budget,
        progress: Progress,
    ) {
        let is_new = self.verdict == Question::OutOfTime && {
            let argument = verdict.round(budget, progress);
            self.take_verdict(argument, verdict)
        };
        if self.knowledge.is_vacuous() {
            self.claims.fill(Question::Answered);
        }
        self.claims_round(claims, is_new, budget, progress);
        // A sequence is explained by its terms, and Obs would only take time.
        if is_new
            && self.knowledge.spec().signature().sequences.is_empty()
            && let Some((mut argument, _)) = self.knowledge.verdict().cloned()
            && verdict.prefer_obs(&mut argument, budget, progress)
        {
            _ = self.knowledge.learn_verdict(argument, &checking());
        }
    }

    /// Returns whether there is a verdict now.
    fn take_verdict(&mut self, argument: Option<Argument>, search: &VerdictSearch) -> bool {
        self.verdict = match argument {
            Some(argument) => Question::checked(self.knowledge.learn_verdict(argument, &checking())),
            None => Question::open(search.has_more()),
        };
        self.verdict == Question::Answered
    }

    /// An open claim starts again whenever it has more to go on: the models, or an earlier claim as a lemma.
    fn claims_round(
        &mut self,
        searches: &mut [ClaimSearch],
        mut knows_more: bool,
        budget: &Budget,
        progress: Progress,
    ) {
        for (index, (search, question)) in searches.iter_mut().zip(&mut self.claims).enumerate() {
            if knows_more && *question != Question::Answered {
                *search = ClaimSearch::default();
                *question = Question::OutOfTime;
            }
            if *question == Question::OutOfTime && !budget.is_spent() {
                progress(&format!("claim {}", index + 1));
                *question = match search.round(
                    &self.knowledge.setting(index),
                    &self.knowledge.spec().claims()[index],
                    budget,
                ) {
                    Some(proof) => Question::checked(self.knowledge.learn_claim(index, proof, &checking())),
                    None => Question::open(search.has_more()),
                };
                knows_more |= self.knowledge.is_proved(index);
            }
        }
    }

    fn positions_round(&mut self, searches: &mut [PositionSearch], budget: &Budget, progress: Progress) {
        for (index, (search, (question, trouble))) in searches.iter_mut().zip(&mut self.statements).enumerate() {
            if self.knowledge.is_vacuous() && self.knowledge.statements()[index].0.sought.is_empty() {
                *question = Question::Answered;
            }
            if *question == Question::OutOfTime && !budget.is_spent() {
                progress("automata for the positions");
                let is_answered = search.round(&mut self.knowledge, index, budget, checking);
                *question = if is_answered { Question::Answered } else { Question::open(search.has_more()) };
                trouble.clone_from(&search.trouble);
            }
        }
    }

    fn finish(&mut self, search: &VerdictSearch) {
        self.suspects = search.suspects().into();
        if self.knowledge.verdict().is_none()
            && let Some(existence) = search.existence()
        {
            _ = self.knowledge.learn_verdict(existence, &checking());
        }
    }

    fn find_stuck_cases(&mut self) {
        let budget = Budget::new(TIME_FOR_STUCK_CASES);
        let spec = self.knowledge.spec();
        for (index, claim) in spec.claims().iter().enumerate().take_while(|_| !budget.is_spent()) {
            if self.knowledge.claim(index).is_none() && self.data == Question::Answered {
                let lemmas = self.knowledge.setting(index).lemmas;
                self.stuck_cases.extend(stuck_case(spec, claim, &lemmas, &budget).map(|case| (index, case)));
            }
        }
    }

    fn find_extensions(&mut self) {
        let knowledge = &self.knowledge;
        let budget = Budget::new(TIME_FOR_EXTENSIONS);
        let proved = knowledge.spec().claims().iter().enumerate().filter(|(index, _)| knowledge.is_proved(*index));
        self.extensions = (proved.take_while(|_| !budget.is_spent()))
            .filter_map(|(index, claim)| Some((index, extension::search(knowledge, claim, &budget)?)))
            .collect();
    }
}

impl Question {
    fn open(has_more: bool) -> Self {
        if has_more { Self::OutOfTime } else { Self::OutOfIdeas }
    }

    fn checked(outcome: Result<(), Flaw>) -> Self {
        outcome.map_or_else(Self::Rejected, |()| Self::Answered)
    }
}

/// Whether each of these constants reads just one.
fn is_chain(spec: &Spec, constants: &[(Term, Symbol)]) -> bool {
    let is_constant = |symbol: &Symbol| spec.signature().is_constant(*symbol);
    constants.iter().all(|(_, own)| spec.equations_of(*own)[0].right.symbols().filter(is_constant).count() == 1)
}

fn checking() -> Budget {
    Budget::new(TIME_TO_CHECK)
}
