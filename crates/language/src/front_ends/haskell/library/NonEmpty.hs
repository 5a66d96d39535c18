-- Lists with a first element. `head` is `nonEmpty_head`. As in GHC, most take their argument apart lazily.
module Data.List.NonEmpty where

infixr 5 :|

data NonEmpty_ a = a :| [a]

nonEmpty_toList ~(x :| s) = x : s
nonEmpty_fromList (x : s) = x :| s
nonEmpty_fromList [] = error "it takes `fromList` of an empty list"
nonEmpty_nonEmpty [] = Nothing
nonEmpty_nonEmpty (x : s) = Just (x :| s)
nonEmpty_head ~(x :| _) = x
nonEmpty_tail ~(_ :| s) = s
nonEmpty_last s = last (nonEmpty_toList s)
nonEmpty_init s = init (nonEmpty_toList s)
nonEmpty_length (_ :| s) = 1 + length s
nonEmpty_at s n = nonEmpty_toList s !! n
nonEmpty_cons x s = x :| nonEmpty_toList s
nonEmpty_map f ~(x :| s) = f x :| map f s
nonEmpty_zipWith f ~(x :| s) ~(y :| t) = f x y :| zipWith f s t
nonEmpty_zip s t = nonEmpty_zipWith (,) s t
nonEmpty_iterate f x = x :| iterate f (f x)
nonEmpty_repeat x = x :| repeat x
nonEmpty_cycle s = nonEmpty_fromList (cycle (nonEmpty_toList s))
nonEmpty_reverse s = nonEmpty_fromList (reverse (nonEmpty_toList s))
nonEmpty_take n s = take n (nonEmpty_toList s)
nonEmpty_drop n s = drop n (nonEmpty_toList s)
nonEmpty_takeWhile p s = takeWhile p (nonEmpty_toList s)
nonEmpty_dropWhile p s = dropWhile p (nonEmpty_toList s)
nonEmpty_filter p s = filter p (nonEmpty_toList s)
nonEmpty_group s = map nonEmpty_fromList (group s)
nonEmpty_unfoldr f seed = case f seed of (x, next) -> x :| maybe [] (nonEmpty_toList . nonEmpty_unfoldr f) next

instance Functor NonEmpty_ where
  fmap f s = nonEmpty_map f s

instance Semigroup (NonEmpty_ a) where
  ~(x :| s) <> ~(y :| t) = x :| (s ++ y : t)
