module Data.List where

infix 5 \\

foldl' _ !z [] = z
foldl' f !z (x : s) = foldl' f (f z x) s
foldl1' f (x : s) = foldl' f x s
foldl1' _ [] = error "it folds an empty list"
scanl' f !z s = z : case s of [] -> []; x : t -> scanl' f (f z x) t
iterate' f x = let y = f x in y `seq` x : iterate' f y
unfoldr f z = case f z of Just (x, next) -> x : unfoldr f next; Nothing -> []
uncons [] = Nothing
uncons (x : s) = Just (x, s)
singleton x = [x]

mapAccumL _ z [] = (z, [])
mapAccumL f z (x : s) = (fst rest, snd step : snd rest)
  where
    step = f z x
    rest = mapAccumL f (fst step) s
mapAccumR _ z [] = (z, [])
mapAccumR f z (x : s) = (fst step, snd step : snd rest)
  where
    step = f (fst rest) x
    rest = mapAccumR f z s

genericLength [] = 0
genericLength (_ : s) = 1 + genericLength s
genericTake n s = if n <= 0 then [] else case s of [] -> []; x : t -> x : genericTake (n - 1) t
genericDrop n s = if n <= 0 then s else case s of [] -> []; _ : t -> genericDrop (n - 1) t
genericSplitAt n s = if n <= 0 then ([], s) else s `seq` (genericTake n s, genericDrop n s)
genericReplicate n x = genericTake n (repeat x)
genericIndex [] _ = error "it has an index past the end of a list"
genericIndex (x : s) n = if n < 0 then error "it has a negative index" else if n == 0 then x else genericIndex s (n - 1)

intersperse _ [] = []
intersperse y (x : s) = x : before s
  where
    before [] = []
    before (z : t) = y : z : before t
intercalate w s = concat (intersperse w s)

transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : s) : rows) = (x : [y | y : _ <- rows]) : transpose (s : [t | _ : t <- rows])

inits s = [] : case s of [] -> []; x : t -> map (x :) (inits t)
tails s = s : case s of [] -> []; _ : t -> tails t
subsequences s = [] : some s
  where
    some [] = []
    some (x : t) = [x] : foldr (\w r -> w : (x : w) : r) [] (some t)

-- In the order that GHC gives, which also works on an infinite list.
permutations s = s : later s []
  where
    later [] _ = []
    later (x : rest) seen = concatMap (placed x rest) (permutations seen) ++ later rest (x : seen)
    placed _ _ [] = []
    placed x rest (y : t) = (x : y : t ++ rest) : map (y :) (placed x rest t)

group s = groupBy (==) s
groupBy _ [] = []
groupBy same (x : s) = (x : takeWhile (same x) s) : after x s
  where
    after _ [] = []
    after first (y : t) = if same first y then after first t else (y : takeWhile (same y) t) : after y t

dropWhileEnd p s = foldr (\x t -> if p x && null t then [] else x : t) [] s
partition _ [] = ([], [])
partition p (x : s) = if p x then (x : filter p s, filter (not . p) s) else (filter p s, x : filter (not . p) s)

find _ [] = Nothing
find p (x : s) = if p x then Just x else find p s
findIndices p s = [n | (x, n) <- zip s [0 :: Int ..], p x]
findIndex p s = listToMaybe (findIndices p s)
elemIndex x s = findIndex (x ==) s
elemIndices x s = findIndices (x ==) s

isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : s) (y : t) = x == y && isPrefixOf s t
isSuffixOf s t = ahead s t
  where
    ahead [] u = s == behind u t
    ahead _ [] = False
    ahead (_ : r) (_ : u) = ahead r u
    behind (_ : u) (_ : v) = behind u v
    behind _ v = v
isInfixOf s t = any (isPrefixOf s) (tails t)
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf (x : s) (y : t) = isSubsequenceOf (if x == y then s else x : s) t
stripPrefix [] t = Just t
stripPrefix _ [] = Nothing
stripPrefix (x : s) (y : t) = if x == y then stripPrefix s t else Nothing

nub s = nubBy (==) s
nubBy same s = new s []
  where
    new [] _ = []
    new (x : t) seen = if any (`same` x) seen then new t seen else x : new t (x : seen)
delete x s = deleteBy (==) x s
deleteBy _ _ [] = []
deleteBy same x (y : s) = if same x y then s else y : deleteBy same x s
s \\ t = foldl (flip delete) s t
union s t = unionBy (==) s t
unionBy same s t = s ++ foldl (flip (deleteBy same)) (nubBy same t) s
intersect s t = intersectBy (==) s t
intersectBy _ [] _ = []
intersectBy _ _ [] = []
intersectBy same s t = [x | x <- s, any (same x) t]

insert x s = insertBy compare x s
insertBy _ x [] = [x]
insertBy order x (y : s) = case order x y of GT -> y : insertBy order x s; _ -> x : y : s
maximumBy order s = foldl1 (\x y -> case order x y of GT -> x; _ -> y) s
minimumBy order s = foldl1 (\x y -> case order x y of GT -> y; _ -> x) s

sort s = sortBy compare s
sortOn key s = map snd (sortBy (comparing fst) (map (\x -> let k = key x in k `seq` (k, x)) s))

-- It compares the same pairs as GHC's: it cuts the list into runs that rise or fall, and merges those. The merged
-- runs so far are kept like the digits of a binary counter, the latest first.
sortBy order s = foldl (flip merge) [] (foldl (flip carry) [] (cut s))
  where
    falls x y = order x y == GT
    cut [] = []
    cut [x] = [[x]]
    cut (x : y : t) = grown (falls x y) y [x] t
    grown down x before [] = [ended down (x : before)]
    grown down x before (y : t)
      | falls x y == down = grown down y (x : before) t
      | otherwise = ended down (x : before) : cut (y : t)
    ended down backwards = if down then backwards else reverse backwards
    carry run [] = [run]
    carry run ([] : runs) = run : runs
    carry run (earlier : runs) = [] : carry (merge earlier run) runs
    merge [] u = u
    merge t [] = t
    merge (x : t) (y : u) = case order x y of GT -> y : merge (x : t) u; _ -> x : merge t (y : u)

zip4 s t u v = zipWith4 (,,,) s t u v
zipWith4 f (x : s) (y : t) (z : u) (w : v) = f x y z w : zipWith4 f s t u v
zipWith4 _ _ _ _ _ = []
