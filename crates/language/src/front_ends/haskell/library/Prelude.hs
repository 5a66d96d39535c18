-- The Prelude, but for numbers. Each function is as strict as GHC's. Where the Haskell Report's recursion is on
-- the result of another function, this one is on the list itself, so that it is plain to see that it ends.
-- A name with `_` is the library's own, and one that starts with `prim_` is built in.
module Prelude where

infixr 9 .
infixl 9 !!
infixr 6 <>
infixr 5 ++
infix 4 ==, /=, <, <=, >, >=, `elem`, `notElem`
infixl 4 <$>, <*>, <$, *>, <*
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!, `seq`

data Unit_ = Unit_
data Char = Char_ Integer
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data Ordering = LT | EQ | GT
type String = [Char]

as_string :: String -> String
as_string s = s

error :: String -> a
error _ = error "it calls `error`"
undefined = error "it needs `undefined`"
missing_field = error "it needs a field that its record was not given"

id x = x
const x _ = x
flip f x y = f y x
(f . g) x = f (g x)
f $ x = f x
f $! x = x `seq` f x
seq x y = case prim_evaluated x of True -> y; False -> error ""
until p f x = if p x then x else until p f (f x)
fst (x, _) = x
snd (_, y) = y
curry f x y = f (x, y)
uncurry f p = f (fst p) (snd p)
maybe z _ Nothing = z
maybe _ f (Just x) = f x
either f _ (Left x) = f x
either _ g (Right y) = g y

otherwise = True
not True = False
not False = True
True && y = y
False && _ = False
True || _ = True
False || y = y

-- These defaults are the derived comparisons. The instances serve only where some part has an instance of its own.
class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = prim_equal x y
  x /= y = prim_unequal x y

class Ord a where
  (<), (<=), (>), (>=) :: a -> a -> Bool
  compare :: a -> a -> Ordering
  x < y = prim_less x y
  x <= y = prim_atMost x y
  x > y = prim_greater x y
  x >= y = prim_atLeast x y
  compare x y = if prim_equal x y then EQ else if prim_less x y then LT else GT

equal_by_default x y = not (x /= y)
unequal_by_default x y = not (x == y)
compare_by_default x y = if x == y then EQ else if x <= y then LT else GT
less_by_default x y = prim_equal (compare x y) LT
atMost_by_default x y = prim_unequal (compare x y) GT
greater_by_default x y = prim_equal (compare x y) GT
atLeast_by_default x y = prim_unequal (compare x y) LT

instance Eq [a] where
  (x : s) == (y : t) = x == y && s == t
  s == t = null s && null t

instance Ord [a] where
  compare (x : s) (y : t) = compare x y <> compare s t
  compare s t = compare (null t) (null s)

instance Eq (a, b) where
  (a, b) == (c, d) = a == c && b == d

instance Ord (a, b) where
  compare (a, b) (c, d) = compare a c <> compare b d

instance Eq (Maybe a) where
  m == n = maybeToList m == maybeToList n

max x y = if x <= y then y else x
min x y = if x <= y then x else y

head (x : _) = x
head [] = error "it takes the `head` of an empty list"
tail (_ : s) = s
tail [] = error "it takes the `tail` of an empty list"
drop_one (_ : s) = s
drop_one [] = []
last [x] = x
last (_ : s) = last s
last [] = error "it takes the `last` of an empty list"
init [_] = []
init (x : s) = x : init s
init [] = error "it takes the `init` of an empty list"
null [] = True
null _ = False

length :: [a] -> Int
length [] = 0
length (_ : s) = prim_plus 1 (length s)

(!!) :: [a] -> Int -> a
s !! n = if n < 0 then error "it has a negative index" else at s n
  where
    at (x : t) k = if k <= (0 :: Int) then x else at t (prim_minus k 1)
    at [] _ = error "it has an index past the end of a list"

map _ [] = []
map f (x : s) = f x : map f s
[] ++ t = t
(x : s) ++ t = x : (s ++ t)
filter _ [] = []
filter p (x : s) = if p x then x : filter p s else filter p s
concat [] = []
concat (w : s) = w ++ concat s
concatMap _ [] = []
concatMap f (x : s) = f x ++ concatMap f s
reverse s = onto s []
  where
    onto [] t = t
    onto (x : r) t = onto r (x : t)

foldr _ z [] = z
foldr f z (x : s) = f x (foldr f z s)
foldl _ z [] = z
foldl f z (x : s) = foldl f (f z x) s
foldr1 _ [x] = x
foldr1 f (x : s) = f x (foldr1 f s)
foldr1 _ [] = error "it folds an empty list"
foldl1 f (x : s) = foldl f x s
foldl1 _ [] = error "it folds an empty list"
and s = all id s
or s = any id s
all _ [] = True
all p (x : s) = p x && all p s
any _ [] = False
any p (x : s) = p x || any p s
elem _ [] = False
elem x (y : s) = x == y || elem x s
notElem x s = not (elem x s)
lookup _ [] = Nothing
lookup k ((x, y) : s) = if k == x then Just y else lookup k s
sum s = foldl (+) 0 s
product s = foldl (*) 1 s
maximum s = foldl1 max s
minimum s = foldl1 min s

scanl f z s = z : next s
  where
    next [] = []
    next (x : t) = scanl f (f z x) t
scanl1 _ [] = []
scanl1 f (x : s) = scanl f x s
scanr _ z [] = [z]
scanr f z (x : s) = f x (head t) : t where t = scanr f z s
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : s) = f x (head t) : t where t = scanr1 f s

iterate f x = x : iterate f (f x)
repeat x = x : repeat x
cycle (x : s) = x : (s ++ cycle (x : s))
cycle [] = error "it cycles an empty list"

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (prim_minus n 1) x

take, drop :: Int -> [a] -> [a]
take n s = if n <= 0 then [] else case s of [] -> []; x : t -> x : take (prim_minus n 1) t
drop n s = if n <= 0 then s else case s of [] -> []; _ : t -> drop (prim_minus n 1) t
splitAt n s = if n <= 0 then ([], s) else case s of [] -> ([], []); x : t -> (x : take (prim_minus n 1) t, drop (prim_minus n 1) t)
takeWhile _ [] = []
takeWhile p (x : s) = if p x then x : takeWhile p s else []
dropWhile _ [] = []
dropWhile p (x : s) = if p x then dropWhile p s else x : s
span _ [] = ([], [])
span p (x : s) = if p x then (x : takeWhile p s, dropWhile p s) else ([], x : s)
break p s = span (not . p) s

zip s t = zipWith (,) s t
zip3 s t u = zipWith3 (,,) s t u
zipWith f (x : s) (y : t) = f x y : zipWith f s t
zipWith _ _ _ = []
zipWith3 f (x : s) (y : t) (z : u) = f x y z : zipWith3 f s t u
zipWith3 _ _ _ _ = []
unzip [] = ([], [])
unzip ((x, y) : s) = (x : fst r, y : snd r) where r = unzip s
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : s) = (x : xs, y : ys, z : zs) where (xs, ys, zs) = unzip3 s

lines "" = []
lines s = takeWhile (/= '\n') s : lines (drop 1 (dropWhile (/= '\n') s))
unlines s = concatMap (++ "\n") s
words s = case dropWhile isSpace s of
  [] -> []
  t -> takeWhile (not . isSpace) t : words (dropWhile (not . isSpace) t)
unwords [] = ""
unwords (w : s) = w ++ concatMap (' ' :) s

class Semigroup a where
  (<>) :: a -> a -> a

instance Semigroup [a] where
  s <> t = s ++ t

instance Semigroup Ordering where
  EQ <> y = y
  x <> _ = x

instance Semigroup (a -> b) where
  f <> g = \x -> f x <> g x

class Monoid a where
  mempty :: a

instance Monoid [a] where
  mempty = []

instance Monoid Ordering where
  mempty = EQ

mappend x y = x <> y
mconcat s = foldr (<>) mempty s

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ s = fmap (const x) s

class Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  liftA2 f s t = fmap f s <*> t
  s *> t = (id <$ s) <*> t
  s <* t = liftA2 const s t

class Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  no_match :: m a
  s >> t = s >>= const t
  no_match = error "a pattern in a `do` does not match"

f <$> s = fmap f s
return x = pure x
f =<< s = s >>= f
sequence s = mapM id s
mapM _ [] = pure []
mapM f (x : s) = f x >>= \y -> fmap (y :) (mapM f s)

instance Functor [] where
  fmap f s = map f s

instance Applicative [] where
  pure x = [x]
  fs <*> s = [f x | f <- fs, x <- s]
  liftA2 f s t = [f x y | x <- s, y <- t]

instance Monad [] where
  s >>= f = concatMap f s
  no_match = []

instance Functor Maybe where
  fmap f m = maybe Nothing (Just . f) m

instance Applicative Maybe where
  pure x = Just x
  m <*> n = maybe Nothing (`fmap` n) m

instance Monad Maybe where
  m >>= f = maybe Nothing f m
  no_match = Nothing

instance Functor ((->) r) where
  fmap f g x = f (g x)

instance Applicative ((->) r) where
  pure x _ = x
  (f <*> g) x = f x (g x)

instance Monad ((->) r) where
  (f >>= g) x = g (f x) x
