//! Why a proof is rejected.

use wellspring_rewriting::Budget;

/// What is wrong with a proof. The comment on each is how it prints, after "because".
#[derive(Clone, Copy, Debug, PartialEq, Eq, displaydoc::Display)]
pub enum Flaw {
    // Any rule.
    /// the time ran out
    OutOfTime,
    /// a data function is not shown to terminate
    DataMayNotTerminate,

    // Adding to what is known.
    /// the termination proof is for other rules
    TerminationOfOtherRules,
    /// rewriting does not stall
    NoStall,
    /// there is no such statement
    NoSuchStatement,
    /// small positions do not settle it
    SmallPositionsDoNotSettle,
    /// there is no such claim
    NoSuchClaim,

    // Rewrite steps.
    /// a position does not exist
    NoSuchPosition,
    /// a step is not a rewrite step
    NotARewriteStep,
    /// a step does not follow its rule
    StepBreaksRule,

    // Counting elements.
    /// a symbol has no equations
    SymbolWithoutEquations,
    /// a variable is not bound
    UnboundVariable,

    // Strong induction.
    /// an invariant is malformed
    MalformedInvariant,
    /// a recursion cannot be followed
    RecursionNotFollowed,
    /// a call may not meet what its contract requires
    CallBreaksContract,
    /// a result may not meet what its contract ensures
    ResultBreaksContract,
    /// the hypothesis is used for values that may not be smaller
    HypothesisNotSmaller,
    /// a number may overflow
    OverflowIgnored,
    /// the induction is about something else
    OtherAim,

    // Sequences.
    /// a term of a sequence may have no value
    TermMayHaveNoValue,
    /// that term has a value, or may be free
    TermNotShownUndefined,
    /// no recurrence is known to compare it with
    NoLawForForm,
    /// the form gives other terms
    FormDiffers,
    /// the remainders do not fix the next ones
    RemaindersDoNotSuffice,
    /// the remainders do not repeat soon
    NoPeriodSoon,

    // Verdicts on trivial data.
    /// D has more than one element
    SeveralValuesInD,
    /// there is a ground stream term
    GroundStreamExists,

    // Case splits.
    /// an unknown does not exist
    NoSuchUnknown,
    /// an element is not forced
    ElementNotForced,
    /// there is no contradiction
    NoContradiction,
    /// an unknown is not a constant
    UnknownNotAConstant,
    /// a case is missing
    MissingCase,
    /// a prefix does not follow from its case
    PrefixNotFromCase,
    /// a solution belongs to another case
    SolutionOfAnotherCase,
    /// an unknown is not a ground stream
    UnknownNotAGroundStream,
    /// an element holds a stream
    ElementHoldsStream,

    // Growth.
    /// the growing term is not a ground value
    NotAGroundValue,
    /// the element does not grow
    ElementDoesNotGrow,

    // Two solutions.
    /// the term that differs is not a stream
    DifferingTermNotAStream,
    /// there are not two solutions
    NotTwoSolutions,
    /// the solutions do not differ there
    SolutionsDoNotDiffer,

    // The existence of a solution.
    /// the specification is too large to unfold
    TooLargeToUnfold,
    /// the theorem on Obs does not cover these equations
    NotCoveredByObs,
    /// a symbol has no bound
    SymbolWithoutBound,
    /// a function may stall
    FunctionMayStall,
    /// the fallback is not in D
    FallbackNotAValue,
    /// no equation gave way
    NoEquationReplaced,
    /// a right side does not start as assumed
    RightSideStartsOtherwise,
    /// a choice is malformed
    MalformedChoice,
    /// a periodic stream has no period
    NoPeriod,
    /// a prefix is malformed
    MalformedPrefix,
    /// a value is not in D, or is too large
    NotAValue,

    // A new right side for a constant.
    /// the next element is not given for each case
    NextElementMissing,
    /// only a constant can be redefined
    OnlyConstantsRedefined,
    /// a part is not a stream
    PartNotAStream,
    /// that part does not exist
    NoSuchPart,

    // Stalled calls.
    /// a stall is malformed
    MalformedStall,
    /// the fallbacks are the same
    SameFallbacks,
    /// that function has no fallback
    NoFallback,
    /// a call gives other elements before it stalls
    OtherElementsBeforeStall,
    /// a round gives an element
    RoundGivesElement,
    /// a call does not come back to itself
    CallDoesNotComeBack,

    // Finitely many states.
    /// those are not a few constants over one set of letters
    ConstantsUnfitForStates,
    /// the first state is not as typed
    FirstStateNotAsTyped,
    /// a state is ill-sorted
    IllSortedState,
    /// a state does not exist
    NoSuchState,
    /// a move leads elsewhere
    MoveLeadsElsewhere,
    /// there is not exactly one endless path
    NotOneEndlessPath,

    // Solving for elements, lifting and decline.
    /// that is not an unknown number
    NotAnUnknownNumber,
    /// an element is not a number
    ElementNotANumber,
    /// an element may have another value
    ValueOutsideRange,
    /// the range is malformed
    MalformedRange,
    /// that is not a descent among natural numbers
    NotADescent,
    /// the elements need not fall
    ElementsNeedNotFall,
    /// an element does not follow from earlier ones
    ElementNotFromEarlierOnes,
    /// the solution cannot be evaluated
    SolutionNotEvaluated,

    // Simplification.
    /// a function is not shown to be total
    FunctionNotTotal,
    /// a part is not shown to equal its replacement
    PartNotEqualToReplacement,
    /// a replacement is ill-sorted
    IllSortedReplacement,

    // Feeding a filter.
    /// an element is not known
    ElementNotKnown,
    /// a filter may starve
    FilterMayStarve,
    /// a function that may stall is not a filter
    NotAFilter,
    /// a feed is malformed
    MalformedFeed,
    /// a filter may let an element through
    FilterMayPass,
    /// some stream is not accounted for
    StreamNotAccountedFor,
    /// another function may stall
    AnotherFunctionMayStall,
    /// a stream may starve the filter
    StreamMayStarveFilter,
    /// the filter may starve itself
    FilterMayStarveItself,

    // Productivity by rewriting.
    /// rewriting does not give that prefix
    PrefixNotByRewriting,

    // Production bounds.
    /// a symbol is out of place
    SymbolOutOfPlace,
    /// a group calls a later one
    CallsLaterGroup,
    /// a bound is for a symbol in no group
    BoundOutsideGroups,
    /// a bound is missing
    MissingBound,
    /// a bound is too high
    BoundTooHigh,
    /// a way round the recursion does not gain
    RecursionDoesNotGain,
    /// only a function may stall
    OnlyFunctionsMayStall,
    /// a function that may stall is nested in itself
    StallingFunctionNested,

    // Measures.
    /// a measure does not fall
    MeasureDoesNotFall,
    /// there are too many cases
    TooManyCases,
    /// a call has no symbol
    CallWithoutSymbol,
    /// a measure is missing
    MissingMeasure,
    /// a measure is ill-formed
    MalformedMeasure,
    /// a measure is too large
    MeasureTooLarge,

    // Termination of data functions.
    /// the arithmetic has no rules
    ArithmeticWithoutRules,

    // Any claim.
    /// the sides have no common value
    NoCommonValue,
    /// there may be a model
    MayHaveModel,
    /// a model is left out
    ModelLeftOut,

    /// the claim is not about positions
    NotAboutPositions,
    /// the automata say otherwise
    AutomataDisagree,

    // Coinduction.
    /// a context is not shown to be safe
    UnsafeContext,
    /// an equation is not among the goals
    EquationNotAGoal,
    /// a goal is ill-sorted
    IllSortedGoal,
    /// a goal does not exist
    NoSuchGoal,
    /// a hypothesis is used without a guard
    UnguardedHypothesis,
    /// a cited claim is not proved
    CitedClaimNotProved,
    /// the sides do not meet
    SidesDoNotMeet,

    // Recurrences.
    /// the elements cannot be worked out
    ElementsNotWorkedOut,
    /// the elements are not shown to be so large
    LowerBoundNotShown,
    /// a formula is malformed
    MalformedFormula,
    /// a formula does not satisfy the equations
    FormulaBreaksEquation,
    /// the induction leaves indices out
    InductionLeavesIndicesOut,
    /// the induction starts too late
    InductionStartsTooLate,
    /// the first elements are not shown to agree
    FirstElementsMayDiffer,
    /// a difference does not follow from earlier ones
    DifferenceDoesNotFollow,

    // Counterexamples.
    /// a variable has no value
    VariableWithoutValue,
    /// the sides do not differ there
    SidesDoNotDiffer,
    /// that model does not exist
    NoSuchModel,
    /// a function is not open
    FunctionNotOpen,
    /// a function is malformed
    MalformedFunction,

    // Unique fixed points.
    /// the claim is not about that constant alone
    NotAboutConstantAlone,
    /// the constant is not well-defined
    ConstantNotWellDefined,

    // Automatic streams.
    /// an automaton does not satisfy its equation
    AutomatonBreaksEquation,
    /// a term is not a ground stream
    NotAGroundStream,
    /// the streams rest on too many others
    TooManyConstants,
    /// a function is not total, or mentions a constant
    FunctionNotTotalAlone,
    /// a constant has no automaton
    ConstantWithoutAutomaton,
    /// an automaton is malformed
    MalformedAutomaton,
    /// an automaton leaves an element without a value
    AutomatonNotTotal,
    /// an adder could not be verified
    UnverifiedAdder,
    /// an automaton would pass the limit on states
    TooManyStates,
    /// a run is malformed
    MalformedRun,

    // Statements about positions.
    /// a stream has no automaton
    StreamWithoutAutomaton,
    /// automata cannot do the arithmetic in it
    NotForAutomata,
    /// it is not about a window of one stream
    NotAWindow,
    /// the factors are not shown to be all
    FactorsNotClosed,
    /// it may fail on some factor
    FactorBreaksStatement,
    /// it cannot be put as a claim with those witnesses
    NotAClaim,
    /// the variables are out of order
    VariablesOutOfOrder,

    // Figures.
    /// the equations are not those of a substitution
    NotASubstitution,
    /// its substitution would pass the limit on letters
    SubstitutionTooLarge,
    /// the angles pass the limit on their common denominator
    MalformedTurtle,
    /// the turns do not come round within the limit on generations
    TooManyGenerations,
    /// the figure would pass the limit on its size
    FigureTooLarge,
    /// the motions do not go on as it says
    OtherCourse,
    /// the path has no end, but some of its steps draw nothing
    PathIsNotFigure,
}

impl Flaw {
    /// Work that is cut short looks like work that fails. Only a proof that had its time has this flaw.
    pub(crate) fn unless_out_of_time(self, budget: &Budget) -> Self {
        if budget.is_spent() { Self::OutOfTime } else { self }
    }
}

pub(crate) fn ensure(condition: bool, flaw: Flaw) -> Result<(), Flaw> {
    if condition { Ok(()) } else { Err(flaw) }
}
